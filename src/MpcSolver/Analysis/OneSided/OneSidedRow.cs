using MpcSolver.Constraints;
using MpcSolver.Elements;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.OneSided;

/// <summary>c u − λ/k ≤ q and λ ≥ 0, with one of the two an equality: a stop, a contact or a one-way element.</summary>
/// <param name="Limit">q.</param>
/// <param name="Stiffness">k, which is infinite for a row of C.</param>
/// <param name="Place">Among the subcase's rows if it is one of them, or else among the model's elements.</param>
/// <param name="Size">What turns λ into a force; c u divided by it is a length.</param>
internal sealed record OneSidedRow(
    CardOrigin Origin, SparseRow Terms, double Limit, double Stiffness, int Place, double Size)
{
    // Where both sides of a contact are held, a row's free terms are a short lever that would clamp the next grids.
    private const double LeastFreeShare = 0.25;

    public bool IsRigid => double.IsPositiveInfinity(Stiffness);

    public string Label => Terms is ConstraintRow row && IsRigid ? row.Label : $"{Origin}";

    /// <summary>All that one subcase has, except those of a contact whose two sides are both supported.</summary>
    public static List<OneSidedRow> Of(StructuralModel model, SubcaseInput input)
    {
        var rows = new List<OneSidedRow>();
        void Add(ConstraintRow row, double limit, double stiffness, int place) => rows.Add(
            new(row.Origin, row, limit, stiffness, place, row.Dofs.Length > 0 ? row.Size(model.Extent) : 1));

        bool[] supported = input.Subcase.SupportedDofs(model.DofCount);
        for (int i = 0; i < input.Subcase.Rows.Count; i++)
        {
            if (input.Subcase.Rows[i] is { IsOneSided: true } row && !IsBetweenSupports(row, supported))
                Add(row, input.RightSides[i], double.PositiveInfinity, i);
        }
        for (int i = 0; i < model.Elements.Count; i++)
        {
            if (model.Elements[i] is IOneWayElement { Sense: not Sense.Both } element
                && element.Law(input.Loads) is { Stiffness: > 0 } law)
                Add(RowOf(model.Elements[i], law.Direction), law.Onset, law.Stiffness, i);
        }
        return rows;
    }

    private static bool IsBetweenSupports(ConstraintRow row, bool[] supported)
    {
        if (row.Contact is null)
            return false;
        double free = 0;
        foreach (var atGrid in row.Dofs.Zip(row.Coefficients).GroupBy(term => Dofs.GridOf(term.First)))
            free += Math.Sqrt(atGrid.Sum(term => supported[term.First] ? 0 : term.Second * term.Second));
        return free < LeastFreeShare;
    }

    private static ConstraintRow RowOf(Element element, double[] direction)
    {
        var row = new RowBuilder();
        for (int node = 0; node < element.Grids.Length; node++)
        {
            if (element.Width == 1)
                row.Add(element.FirstDof(node), direction[node]);
            else
                row.AddTranslation(element.Grids[node], Vec3.At(direction, node * element.Width));
        }
        return row.Build(element.Origin, RowKind.Restraint, number: 1, dependent: -1);
    }
}
