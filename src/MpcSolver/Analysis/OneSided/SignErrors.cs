using MpcSolver.Model;

namespace MpcSolver.Analysis.OneSided;

/// <summary>How far an answer is from C u ≤ Q and λ ≥ 0.</summary>
/// <param name="Penetration">The deepest at an open row, as a share of the largest motion.</param>
/// <param name="Pull">The largest at a closed row, as a share of the largest force.</param>
/// <param name="Where">The row with the larger of the two.</param>
internal sealed record SignErrors(double Penetration, double Pull, OneSidedRow? Where)
{
    /// <summary>Signs are right if they are to the ten digits that are written, give or take one.</summary>
    public const double Right = 1e-9;

    // Where nothing is strained, forces are the round-off of K u, which this share of its terms lifts above.
    private const double LeastForceScale = 1e-6;

    public double Worst => Math.Max(Penetration, Pull);

    /// <summary>Each open row's penetration and each closed row's pull. The right sign is negative.</summary>
    public double[] OfRow { get; private init; } = [];

    public static SignErrors Of(List<OneSidedRow> rows, ClosedProblem closed, Iterate iterate)
    {
        var (u, multipliers) = iterate.Solution;
        RowSolution[] solved = closed.Constraints.ToRows(closed.Input.RightSides, multipliers);
        Dictionary<int, RowSolution> byPlace = closed.Places.Zip(solved).ToDictionary();
        double Overlap(OneSidedRow row) => RoundOff.Clean(row.Terms.Times(u) - row.Limit,
            Math.Abs(row.Limit) + row.Terms.Dofs.Zip(row.Terms.Coefficients, (dof, c) => Math.Abs(c * u[dof])).Sum());
        double Force(OneSidedRow row, int i) => !closed.Closed[i] ? 0
            : row.Size * (row.IsRigid ? byPlace[row.Place].Multiplier : row.Stiffness * Overlap(row));
        bool IsHeld(OneSidedRow row, int i) => closed.Closed[i] && !(row.IsRigid && byPlace[row.Place].IsRedundant);

        double[] forces = [.. rows.Select(Force)];
        double motion = Math.Max(iterate.MotionScale, double.Epsilon);
        double force = forces.Select(Math.Abs).Append(double.Epsilon).Max();
        force = Math.Max(force, closed.Constraints.Model.Extent.LargestForce(closed.Input.Loads.Forces));
        force = Math.Max(force, LeastForceScale * closed.Constraints.Problem.Scales.Stiffest * motion);

        var errors = new SignErrors(0, 0, null);
        double[] ofRow = new double[rows.Count];
        for (int i = 0; i < rows.Count; i++)
        {
            double depth = IsHeld(rows[i], i) ? 0 : Overlap(rows[i]) / rows[i].Size / motion, pull = -forces[i] / force;
            ofRow[i] = closed.Closed[i] ? pull : depth;
            errors = new(Math.Max(errors.Penetration, depth), Math.Max(errors.Pull, pull),
                Math.Max(depth, pull) > errors.Worst ? rows[i] : errors.Where);
        }
        return errors with { OfRow = ofRow };
    }
}
