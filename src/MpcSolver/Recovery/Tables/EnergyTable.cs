using MpcSolver.Analysis;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Recovery.LoadPaths;
using MpcSolver.Structure;

namespace MpcSolver.Recovery.Tables;

/// <summary>ESE: each element's strain energy, by MSC Nastran's U = ½ uᵀK u − uᵀP for its thermal loads P.</summary>
internal sealed class EnergyTable() : ResultTable(new TableLayout("energies",
[
    TableColumn.Key("element"), TableColumn.Value("energy"), TableColumn.Value("percent"),
    TableColumn.Value("density") with { MayBeBlank = true },
]))
{
    private const int Id = 0, Energy = 1, Percent = 2, Density = 3;

    public override bool AppliesTo(StructuralModel model) => model.Elements.Any(IsListed);

    public override void NoteLimits(StructuralModel model, MessageLog log)
    {
        if (model.Subcases.FirstOrDefault(one => one.Temperatures.Count + one.Misfits.Count > 0) is { } heated)
        {
            log.Note(Code.HeatedEnergy, heated.Source, $"subcase {heated.Id} is heated or has a DEFORM, so as in " +
                "MSC Nastran energies.csv counts from the energy of the element held still, and may be negative");
        }
        else if (model.Subcases.Any(one => one.Preloads.Any(preload => preload.Dof < 0))
            || model.Elements.Any(element => element is Gap { Sense: not Sense.Both }))
        {
            log.Note(Code.HeatedEnergy, model.Source, "energies.csv counts from the energy of each element held " +
                "still, so that of a preloaded bolt or an iterated gap may be negative");
        }
    }

    public override TableRows Recover(SubcaseResults results)
    {
        IReadOnlyList<Element> elements = results.Model.Elements;
        var rows = new TableRows(Layout, [.. Enumerable.Range(0, elements.Count).Where(i => IsListed(elements[i]))]);
        double roundOff = results.RoundOff.Force * results.Model.Extent.LargestMotion(results.Solution.Displacements);
        rows.ColumnRoundOff[Energy] = roundOff;
        new ElementForces(results).Visit(rows.Owners, (row, elastic, thermal) =>
        {
            Element element = elements[rows.Owners[row]];
            Span<double> cells = rows.Numbers(row);
            (cells[Id], cells[Energy]) = (element.Id, EnergyOf(element, results.Solution, elastic, thermal));
            cells[Density] = element.Volume is > 0 and var volume ? rows.Significant(row, Energy) / volume : double.NaN;
        });

        double total = Enumerable.Range(0, rows.Count).Sum(row => rows.Significant(row, Energy));
        for (int row = 0; row < rows.Count && Math.Abs(total) > roundOff; row++)
            rows.Numbers(row)[Percent] = 100 * rows.Significant(row, Energy) / total;
        return rows;
    }

    private static bool IsListed(Element element) => element.HasStiffness && !element.Origin.IsDirectMatrix;

    private static double EnergyOf(
        Element element, SubcaseSolution subcase, ReadOnlySpan<double> elastic, ReadOnlySpan<double> thermal)
    {
        Span<double> u = stackalloc double[element.Size];
        element.Gather(subcase.Displacements, u);

        // Balanced forces do no work on a translation, which would only magnify their round-off.
        bool isBalanced = element.Width >= 3 && !element.MayResistRigidMotion;
        double energy = subcase.Loads.PressureIn(element.Id)?.Energy ?? 0;
        for (int i = 0; i < u.Length; i++)
        {
            double translation = isBalanced && i % element.Width < 3 ? u[i % element.Width] : 0;
            energy += (u[i] - translation) * (elastic[i] / 2 - thermal[i]);
        }
        return energy;
    }
}
