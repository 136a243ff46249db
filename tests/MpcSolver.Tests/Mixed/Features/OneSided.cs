using MpcSolver.Model;
using MpcSolver.Tests.Mixed.Modelling;
using static MpcSolver.Tests.Mixed.Modelling.BulkData;
using static MpcSolver.Tests.Mixed.Modelling.Quantity;

namespace MpcSolver.Tests.Mixed.Features;

/// <summary>What takes a sequence of linear problems, and so goes neither with exact links nor in flight.</summary>
internal abstract record SolvedInSteps : Feature;

/// <summary>Stops between new hubs and other points: one that touches, one with play and one that is pressed.</summary>
internal sealed record Stops : SolvedInSteps
{
    public override void AddTo(MixedModel model)
    {
        Dice dice = model.Dice;
        foreach (double play in new[] { 0, dice.Between(0, 0.02), -dice.Between(0, 0.02) })
        {
            Node point = dice.Pick(model.Points.FindAll(point => point.Cd is not null));
            Term other = new(point, dice.From(1, 3), dice.About(2));
            model.Conditions.Limit(new Term(model.NewHub(), dice.From(1, 3), dice.Pick(-1, 1)), [other], play);
        }
    }
}

/// <summary>Cables and struts between any points.</summary>
internal sealed record Cables : SolvedInSteps
{
    public override void AddTo(MixedModel model)
    {
        int material = model.Materials.Isotropic();
        int Rod(Node from) => model.Bulk.Define("CONROD", from, model.PointAwayFrom(from), material, 10 * Mm2);
        foreach (string sense in new[] { "TENSION", "COMPRESS" })
            model.Bulk.Define("ONEWAY", sense, Rod(model.Dice.Pick(model.Points)), Rod(model.NewHub()));
    }
}

/// <summary>Gaps with an opening, a preload and a stiffness when open, and a scalar spring that only pulls.</summary>
internal sealed record Gaps : SolvedInSteps
{
    public override bool ExpandsFreely => false;

    public override void AddTo(MixedModel model)
    {
        var (dice, bulk, stiffness) = (model.Dice, model.Bulk, Bushes.Stiffness);
        int Property() => bulk.Define(
            "PGAP", dice.About(0.01) * Mm, dice.Pick(0, 50) * N, 10 * stiffness, dice.Pick(0, 0.1) * stiffness);
        int Gap(Node from) => bulk.Define("CGAP", Property(), from, model.PointAwayFrom(from));
        bulk.Define("ONEWAY", "COMPRESS", Gap(dice.Pick(model.Points)), Gap(model.NewHub()));
        bulk.Define("ONEWAY", "TENSION",
            bulk.Define("CELAS2", stiffness, model.AnyHub(), dice.From(1, 3), model.NewHub(), dice.From(1, 3)));
    }
}

/// <summary>Two cantilevers whose meshes do not nest, one on top of the other: the leaves of a spring.</summary>
/// <remarks>A gap between them would rightly change the answer, so that variant gives them none.</remarks>
internal sealed record TouchingMeshes(CellKind[] Lowers, CellKind[] Uppers) : SolvedInSteps
{
    public override void AddTo(MixedModel model)
    {
        var (dice, bulk) = (model.Dice, model.Bulk);
        var (kind, otherKind) = (dice.Pick(Lowers), dice.Pick(Uppers));
        Slab slab = Slab.Any(model, otherKind.IsShell) with { Curvature = 0 };
        ModelFrame cd = dice.OneIn(2) ? null : model.Geometry.AnyFrame();

        // An offset would lift a shell off the other, or press it in.
        Section Centred(CellKind cells) => cells.IsShell ? new Section(Section.OfShell(model, slab).Property) : null;
        var lower = new Mesh(model, slab, kind, new Vec3(2, 1, 1), cd, Centred(kind));
        Slab above = slab with { Start = Vec3.UnitZ };
        var upper = new Mesh(model, above, otherKind, new Vec3(3, dice.From(1, 2), 1), cd, Centred(otherKind));
        bulk.Define("RCONT", bulk.Define("SET1", lower.Elements), bulk.Define("SET1", upper.Elements), 50 * Mm);
        foreach (Mesh leaf in new[] { lower, upper })
        {
            model.Conditions.Mount(leaf.Root, leaf.Components);
            model.AddPart(leaf);
        }
    }
}

/// <summary>NX's bolts of a bar and of solids, and MSC's across a cut between two hubs.</summary>
internal sealed record Bolts : SolvedInSteps
{
    private const int Preloads = 18;

    public override bool ExpandsFreely => false;

    public override void AddTo(MixedModel model)
    {
        var (dice, bulk) = (model.Dice, model.Bulk);
        Node head = model.AnyHub();
        int bolt = bulk.Define("BOLT", 1, model.NewBar(head, model.NewHubAwayFrom(head)));
        bulk.Add("BOLTFOR", Preloads, dice.Between(200, 500) * N, bolt);
        model.Conditions.Select($"BOLTLD = {Preloads}");

        Node top = model.NewHub(), bottom = model.NewHub(top.Position);
        Node control = model.Geometry.NewNode(top.Position, model.Geometry.OwnAxes);
        bulk.Define("BOLT", control, NextLine, "TOP", top, NextLine, "BOTTOM", bottom);
        model.Conditions.Mount([control], "12456");
        model.Push(control, Vec3.UnitZ);
        AddSolid(model);
    }

    // A block between a clamp and a hub, tightened at its middle as a bolt of either type.
    private static void AddSolid(MixedModel model)
    {
        var (dice, bulk, slab) = (model.Dice, model.Bulk, Slab.Any(model, isThin: false));
        var shank = new Mesh(model, slab, dice.Pick(CellKind.Solids), new Vec3(2, 1, 1), model.Geometry.AnyFrame());
        Node[] section = shank.Where(at => at.X == 0.5);
        int bolt = dice.OneIn(2)
            ? bulk.Define("BOLT", 2, slab.Frame, dice.Pick(0, 1), section)
            : bulk.Define("BOLT", 3, slab.Frame, 1, section[0], NextLine, shank.Elements);
        bulk.Add("BOLTFOR", Preloads, dice.Between(200, 500) * N, bolt);
        model.Conditions.Mount(shank.Root, "123");
        bulk.Define("RBE2", model.NewHub(slab.At(new Vec3(1.2, 0.5, 0.5))), "123", shank.Tip, Materials.Expansion);
        model.AddPart(shank);
    }
}
