using MpcSolver.Constraints;
using MpcSolver.Messages;
using MpcSolver.Methods;
using MpcSolver.Model;
using MpcSolver.Sparse;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Supports;

/// <summary>Finds the loads that act on directions which AUTOSPC holds, directly or through the rows.</summary>
internal static class UnresistedLoads
{
    // A share of a load that is no load: what a frame's or a row's round-off leaves, and under the ten written digits.
    private const double NegligibleLoad = 1e-10;

    /// <summary>Reports each such load: as a warning if AUTOSPC is turned on, and otherwise as an error.</summary>
    /// <returns>The components at which they act.</returns>
    public static List<int> Report(ConstraintSet constraints, SubcaseInput input, MessageLog log)
    {
        var dofs = new List<int>();
        foreach (HeldForce load in Find(constraints, input))
        {
            Report(constraints.Model, input.Subcase, load, log);
            for (int axis = 0; axis < 3; axis++)
            {
                if (load.Direction.Along[axis] != 0)
                    dofs.Add(load.Direction.FirstDof + axis);
            }
        }
        return dofs;
    }

    public static List<HeldForce> Find(ConstraintSet constraints, SubcaseInput input)
    {
        List<HeldForce> loads = Find(constraints, input.Forces);
        if (loads.Count == 0 || !input.Loads.HasFreeStrains)
            return loads;

        // Heat pushes only along its own elements, so what it puts on a held direction comes from their kinks.
        LoadCase unheated = constraints.Model.LoadsOf(input.Subcase with { Temperatures = [], Misfits = [] });
        return Find(constraints, Assembler.Forces(constraints.Model, unheated, new MessageLog(), new Workers(1)));
    }

    private static List<HeldForce> Find(ConstraintSet constraints, double[] forces)
    {
        var (autoSpc, extent) = (constraints.AutoSpc, constraints.Model.Extent);
        var loads = new List<HeldForce>();
        if (autoSpc.Count == 0)
            return loads;
        var (passed, magnitudes) = PassToMasters(constraints.Echelon, forces, constraints.Problem.Work);
        double largest = extent.LargestForce(forces);
        bool Matters(double load, int dof, double shareOfGrid) =>
            Math.Abs(load) > shareOfGrid * Vec3.At(magnitudes, dof - dof % 3).Length
            && Math.Abs(load) > NegligibleLoad * largest * extent.Lever(dof);

        for (int dof = 0; dof < passed.Length; dof++)
        {
            if (passed[dof] != 0 && autoSpc.Holds(dof) && Matters(passed[dof], dof, NegligibleLoad))
                loads.Add(new HeldForce(autoSpc.DirectionOf(dof), passed[dof]));
        }
        foreach (ConstraintRow row in autoSpc.SkewRows)
        {
            if (Matters(row.Times(passed), row.Dofs[0], autoSpc.SkewAngle))
                loads.Add(new HeldForce(autoSpc.DirectionOf(row), row.Times(passed)));
        }
        constraints.Problem.Work.Return(passed, magnitudes);
        return loads;
    }

    // TᵀF, and the size of the terms in each of its sums.
    private static (double[] Passed, double[] Magnitudes) PassToMasters(
        Echelon echelon, double[] forces, WorkVectors work)
    {
        double[] passed = work.CopyOf(forces), magnitudes = work.CopyOf(forces);
        foreach (EchelonRow row in echelon.ActiveRows)
        {
            if (magnitudes[row.Pivot] == 0)
                continue;
            var (dofs, coefficients) = row.Reduced;
            double carried = passed[row.Pivot] / row.PivotValue, size = magnitudes[row.Pivot] / row.PivotValue;
            for (int k = 0; k < dofs.Length; k++)
            {
                passed[dofs[k]] -= carried * coefficients[k];
                magnitudes[dofs[k]] = Math.Abs(magnitudes[dofs[k]]) + Math.Abs(size * coefficients[k]);
            }
        }
        return (passed, magnitudes);
    }

    private static void Report(StructuralModel model, Subcase subcase, HeldForce load, MessageLog log)
    {
        string text =
            $"nothing resists {load.Direction.Describe(model)}, yet subcase {subcase.Id} loads it with {load.Force:g6}";
        SourceLine source = model.GridOf(load.Direction.FirstDof).Source;
        if (model.AutoSpc)
        {
            log.Warning(Code.LoadNotResisted, source, $"{text}; AUTOSPC holds it, so the load goes straight into " +
                "reactions.csv and not into the structure", strictStatus: ExitStatus.NoSolution);
        }
        else
        {
            log.Error(Code.LoadNotResisted, source, $"{text}; connect or support the grid, correct the load, or pass " +
                "--autospc to let the load go straight into the reactions", status: ExitStatus.NoSolution);
        }
    }
}
