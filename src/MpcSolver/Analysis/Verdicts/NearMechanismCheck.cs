using MpcSolver.Analysis.Supports;
using MpcSolver.Messages;
using MpcSolver.Methods;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Verdicts;

/// <summary>Warns of an accurate answer that rests on a lever as short as the rounding of coordinates.</summary>
/// <remarks>A hinge whose grids are not quite on one line is one: it takes huge forces, or moves hugely.</remarks>
internal static class NearMechanismCheck
{
    // A force of more times the load acts on an arm under 5e-5 of the model, which typed coordinates barely resolve.
    private const double MostLeverage = 2e4;

    // A motion of so many model sizes is suspect. Unit loads give such motions in sound models too, so it must also be
    // softer, as uᵀK u / uᵀD u, than a cantilever of some three hundred beams.
    private const double MostMotion = 10;
    private const double LeastStiffness = 1e-10;

    public static void Run(ConstraintSet constraints, SubcaseSolution solution, MessageLog log)
    {
        ConstrainedProblem problem = constraints.Problem;
        StructuralModel model = constraints.Model;
        double[] u =
            model.Pressures is null ? solution.Displacements : solution.Displacements[..model.FirstPressureDof];
        double load = 0, received = 0, work = 0, terms = 0;
        for (int dof = 0; dof < u.Length; dof++)
        {
            load += Math.Abs(solution.Forces[dof]) / model.Extent.Lever(dof);
            received += Math.Abs(solution.Reactions[dof] + solution.ConstraintForces[dof]) / model.Extent.Lever(dof);
            work += solution.Forces[dof] * u[dof];
            terms += problem.Scales.OfDof[dof] * u[dof] * u[dof];
        }
        // Enforced values strain the structure as a load would, or move it freely by any amount.
        bool isDriven = solution.IsDriven;
        if (isDriven)
            load = Math.Max(load + received, VerdictReport.WarnAbove * solution.ForceScale);
        var (force, largest) = LargestLeverForce(model, solution);
        double motion = model.Extent.LargestMotion(u) / model.Extent.Size;
        if (load > 0 && force > MostLeverage * load)
        {
            Warn(model, solution, largest, $"takes {force / load:0e0} times the whole load", log);
        }
        else if (!isDriven && motion > MostMotion && Math.Abs(work) < LeastStiffness * terms)
        {
            Warn(model, solution, u, $"moves by {motion:0e0} times the model's size, with hardly any strain", log);
        }
        else if (!isDriven && solution.Newton is null && Math.Abs(work) < WorkOfKinks(constraints, u))
        {
            Warn(model, solution, u, "moves against a stiffness that rounded coordinates alone would give", log);
        }
    }

    // A held direction that is wrong by an angle α resists the motions across it with up to α² of the stiffness there.
    private static double WorkOfKinks(ConstraintSet constraints, double[] u)
    {
        double work = 0;
        if (constraints.AutoSpc.SkewRows.Count == 0)
            return work;
        foreach (var (triple, angle) in constraints.AutoSpc.SkewAngles)
        {
            for (int dof = 3 * triple; dof < Math.Min(3 * triple + 3, u.Length); dof++)
                work += angle * angle * constraints.Problem.Scales.OfDof[dof] * u[dof] * u[dof];
        }
        return work;
    }

    // The largest reaction, as far as others oppose it, and the largest force of a row that geometry made. An MPC may
    // be a gear of any ratio.
    private static (double Force, double[] Where) LargestLeverForce(StructuralModel model, SubcaseSolution solution)
    {
        var reactions = new Balance(model);
        reactions.Add(solution.Reactions);
        double opposed =
            Math.Min(model.Extent.LargestForce(solution.Reactions), reactions.Terms - reactions.Force.Length);
        double carried = 0;
        foreach (RowSolution row in solution.Rows)
        {
            if (!row.Row.IsUserEquation)
                carried = Math.Max(carried, Math.Abs(row.Multiplier) * row.Row.Size(model.Extent));
        }
        carried = Math.Min(carried, model.Extent.LargestForce(solution.ConstraintForces));
        return opposed >= carried ? (opposed, solution.Reactions) : (carried, solution.ConstraintForces);
    }

    private static void Warn(
        StructuralModel model, SubcaseSolution solution, double[] values, string what, MessageLog log)
    {
        Grid grid = model.Grids.Take(Dofs.GridOf(values.Length)).MaxBy(grid => Vec3.At(values, grid.Dof(0)).Length)!;
        log.Warning(Code.NearMechanism, grid.Source,
            $"subcase {solution.Subcase.Id}: grid {grid.Id} {what}, so the model is all but a mechanism; look for " +
            "supports, joints or constraints that lie almost on one line", strictStatus: ExitStatus.NoSolution);
    }
}
