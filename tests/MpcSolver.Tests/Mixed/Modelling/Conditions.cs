using MpcSolver.Model;
using static MpcSolver.Tests.Mixed.Modelling.BulkData;
using static MpcSolver.Tests.Mixed.Modelling.Quantity;

namespace MpcSolver.Tests.Mixed.Modelling;

/// <summary>A u for one component of a grid. A is a length if the component is a rotation.</summary>
internal sealed record Term(Node Node, int Component, Quantity Coefficient);

/// <summary>The supports, equations, loads and temperatures of the subcase under test, and their selection.</summary>
internal sealed class Conditions(BulkData bulk, Variant variant)
{
    public const int Subcase = 5;

    /// <summary>The supports without which the model would float. Any other subcase needs them too.</summary>
    public const int Mounts = 11;

    /// <summary>The grid that takes the place of the ground in free flight.</summary>
    public const int Keel = 17;

    /// <summary>The rise in temperature of a model that is heated freely.</summary>
    public static readonly Quantity FreeHeat = 100 * K;

    private const int Props = 12, AllSupports = 13, AllEquations = 14, AllLoads = 15, Temperatures = 16;

    private readonly SortedSet<int> supportSets = [];
    private readonly HashSet<(Node Node, int Component)> supported = [];
    private readonly List<int> equationSets = [], loadSets = [];
    private readonly List<string> selections = [];

    /// <summary>Supports that the model needs in order to stand.</summary>
    public void Mount(IEnumerable<Node> nodes, string components) => Support(Mounts, nodes, components);

    /// <summary>Supports that the model can do without, and that only this subcase has.</summary>
    public void Prop(IEnumerable<Node> nodes, string components) => Support(Props, nodes, components);

    /// <summary>A prop that moves, by its SPC's own value or by an SPCD.</summary>
    public void Enforce(Node node, int component, Quantity motion, bool bySpcd)
    {
        if (bySpcd || variant.IsHeatedFreely || variant.Inrel != 0)
            Prop([node], $"{component}");
        if (variant.IsHeatedFreely || variant.Inrel != 0)
            return;
        bulk.Add(bySpcd ? "SPCD" : "SPC", bySpcd ? AllLoads : Props, node, component, motion);
        supportSets.Add(Props);
        if (bySpcd)
            Select($"LOAD = {AllLoads}");
    }

    /// <summary>Σ A u = the value. Under free heating that is whatever the expansion makes it.</summary>
    public void Equate(Term first, Term[] others, double millimetres) => Constrain("MPCY", first, others, millimetres);

    /// <summary>Σ A u ≤ the value. Under free heating it just touches.</summary>
    public void Limit(Term first, Term[] others, double millimetres) => Constrain("MPCLE", first, others, millimetres);

    /// <summary>A load card, from the field after its set id on.</summary>
    public void Load(string card, params object[] fields)
    {
        if (!variant.IsHeatedFreely)
            loadSets.Add(bulk.Define(card, fields));
    }

    /// <summary>A temperature card, from the field after its set id on.</summary>
    public void Heat(string card, params object[] fields)
    {
        bulk.Add(card, Temperatures, fields);
        Select($"TEMPERATURE(LOAD) = {Temperatures}");
    }

    /// <summary>A command of this subcase alone.</summary>
    public void Select(string command) => selections.Add($"  {command}\n");

    /// <summary>Writes the cards that unite the sets, and returns the subcase's case control.</summary>
    public string Close()
    {
        if (variant.IsHeatedFreely)
            HeatFreely();
        if (variant.Inrel != 0)
            Fly();
        Unite("SPC", AllSupports, supportSets);
        Unite("MPC", AllEquations, equationSets);
        if (loadSets.Count > 0)
        {
            bulk.Add("LOAD", AllLoads, 0.5, loadSets.Select(set => new object[] { 2.0, set }));
            Select($"LOAD = {AllLoads}");
        }
        return $"SUBCASE {Subcase}\n{string.Concat(selections.Distinct())}";
    }

    // One component of the free expansion u = α ΔT x, which turns nothing.
    private static double Growth(Node node, int component)
    {
        Vec3 motion = (Materials.Alpha * FreeHeat).Value * (node.Position + node.Gap);
        return component <= 3 ? node.InCd(motion)[component - 1] : 0;
    }

    private void Constrain(string card, Term first, Term[] others, double millimetres)
    {
        static object[] Fields(Term term) => [term.Node, term.Component, term.Coefficient];
        if (variant.IsHeatedFreely)
            millimetres = others.Append(first).Sum(term => term.Coefficient.Value * Growth(term.Node, term.Component));
        var lines = others.Select(term => new[] { NextLine, null, Fields(term) });
        equationSets.Add(millimetres == 0 && card == "MPCY"
            ? bulk.Define("MPC", Fields(first), lines)
            : bulk.Define(card, Fields(first), millimetres * Mm, lines));
    }

    private void HeatFreely()
    {
        Heat("TEMPD", (Materials.StressFree.Value + FreeHeat.Value) * K);
        foreach (var (node, component) in supported.Where(support => support.Component <= 3))
            bulk.Add("SPCD", AllLoads, node, component, Growth(node, component) * Mm);
        Select($"LOAD = {AllLoads}");
    }

    private void Fly()
    {
        bulk.Add("PARAM", "INREL", variant.Inrel);
        bulk.Add("GRID", Keel, null, 3 * Mm, -2 * Mm, 1 * Mm);
        bulk.Add("CONM2", Keel, Keel, null, 1e-4 * Tonne);
        if (variant.Inrel != -1)
            return;
        bulk.Add("SUPORT", Keel, 123);
        bulk.Add("SUPORT1", Keel, Keel, 456);
        Select($"SUPORT1 = {Keel}");
    }

    private void Support(int set, IEnumerable<Node> nodes, string components)
    {
        if (variant.Inrel != 0)
        {
            bulk.Define("RBE2", Keel, components, nodes);
            return;
        }
        bulk.Add("SPC1", set, components, nodes);
        supportSets.Add(set);
        supported.UnionWith(nodes.SelectMany(node => components.Select(digit => (node, digit - '0'))));
    }

    private void Unite(string kind, int union, IReadOnlyCollection<int> sets)
    {
        if (sets.Count == 0)
            return;
        bulk.Add($"{kind}ADD", union, sets);
        Select($"{kind} = {union}");
    }
}
