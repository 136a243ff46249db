using MpcSolver.Analysis.Flight;
using MpcSolver.Analysis.Supports;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Sparse;
using MpcSolver.Structure;

namespace MpcSolver.Analysis;

/// <summary>One subcase's numbers: F, the supports' values, and Q for each of its rows.</summary>
internal sealed record SubcaseInput(
    Subcase Subcase, LoadCase Loads, double[] Forces, double[] Enforced, double[] RightSides)
{
    /// <summary>Set once inertia relief has added its loads.</summary>
    public FlightState? Flight { get; init; }

    /// <param name="zeros">For the subcases to share whose supports have no values.</param>
    public static SubcaseInput Of(
        StructuralModel model, Subcase subcase, MessageLog log, Workers workers, double[]? zeros = null)
    {
        LoadCase loads = model.LoadsOf(subcase);
        double[] forces = Assembler.Forces(model, loads, log, workers);
        double[] enforced = zeros ?? new double[model.DofCount], rightSides = new double[subcase.Rows.Count];
        foreach (Support support in subcase.Supports)
        {
            if (support.Value == 0)
                continue;
            if (enforced == zeros)
                enforced = new double[model.DofCount];
            enforced[support.Dof] = support.Value;
        }
        try
        {
            for (int i = 0; i < rightSides.Length; i++)
                rightSides[i] = subcase.Rows[i].RightSide(model.Grids, loads);
        }
        catch (InputException fault)
        {
            log.Error(fault);
        }
        if (!double.IsFinite(model.Extent.LargestForce(forces)))
        {
            log.Error(Code.BadValue, subcase.Source,
                $"the loads of subcase {subcase.Id} overflow; check their scale factors");
        }
        return new SubcaseInput(subcase, loads, forces, enforced, rightSides);
    }

    public Excitation For(ConstraintSet constraints) =>
        new(new(Forces, constraints.ToActiveRows(RightSides)), Enforced);
}

/// <summary>A subcase as it is put to one <see cref="ConstraintSet"/>.</summary>
/// <param name="UnresistedDofs">The components at which its loads go straight into AUTOSPC.</param>
internal sealed record LoadedCase(SubcaseInput Input, Excitation Excitation, IReadOnlyList<int> UnresistedDofs);
