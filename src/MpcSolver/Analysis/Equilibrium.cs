using MpcSolver.Analysis.Supports;
using MpcSolver.Analysis.Verdicts;
using MpcSolver.Constraints;
using MpcSolver.Methods;
using MpcSolver.Model;

namespace MpcSolver.Analysis;

/// <summary>Works out a subcase's reactions, constraint forces and verdict from its (u, λ).</summary>
internal static class Equilibrium
{
    // A force below this share of the terms of K u is their round-off, summed over a long chain of elements.
    private const double StrainFreeForce = 1e-12;

    public static SubcaseSolution Of(ConstraintSet constraints, LoadedCase loaded, Iterate iterate)
    {
        var (model, problem, input) = (constraints.Model, constraints.Problem, loaded.Input);
        var (u, lambda) = iterate.Solution;
        bool[] supported = input.Subcase.SupportedDofs(u.Length);
        foreach (int dof in loaded.UnresistedDofs)
            supported[dof] = true;

        // r = K u + Cᵀλ − F at the fixed components. What AUTOSPC takes where no load acts is no reaction: it is
        // judged by itself.
        var heldForces = new List<HeldForce>();
        var balance = new Balance(model);
        double[] residual = problem.Work.CopyOf(iterate.Residuals.AtDofs), reactions = problem.Work.Zeros(u.Length);
        for (int dof = 0; dof < u.Length; dof++)
        {
            if (!problem.Fixed[dof] || residual[dof] == 0)
                continue;
            if (supported[dof])
            {
                reactions[dof] = -residual[dof];
            }
            else
            {
                heldForces.Add(new HeldForce(constraints.AutoSpc.DirectionOf(dof), -residual[dof]));
                balance.Add(dof, -residual[dof] * Vec3.Unit(dof % 3));
            }
            residual[dof] = 0;
        }
        double largestResidual = model.Extent.LargestForce(residual);
        problem.Work.Return(residual);

        // −Cᵀλ, of which AUTOSPC's skew rows are sorted in the same way.
        double[] constraintForces = problem.Work.Zeros(u.Length);
        for (int k = 0; k < lambda.Length; k++)
        {
            ConstraintRow row = problem.ActiveRows[k].Row;
            bool isUnloaded = constraints.IsAutoSpc(k) && row.Width(supported) > 0;
            if (isUnloaded)
                heldForces.Add(new HeldForce(constraints.AutoSpc.DirectionOf(row), -lambda[k]));
            else
                row.AddTo(constraints.IsAutoSpc(k) ? reactions : constraintForces, -lambda[k]);
            if (isUnloaded || !(constraints.IsAutoSpc(k) || row.PassesRigidMotions))
                balance.Add(row, -lambda[k]);
        }
        balance.Add(input.Forces);
        balance.Add(reactions);
        balance.AddGroundedElements(u, problem.Work);

        double force = ForceScale(constraints, input.Forces, reactions, iterate.Solution);
        List<HeldForce> HeldAbove(double share) => heldForces.FindAll(held =>
            Math.Abs(held.Force) > share * force * model.Extent.Lever(held.Direction.FirstDof));
        return new SubcaseSolution
        {
            Subcase = input.Subcase,
            Loads = input.Loads,
            Elements = model.Elements,
            Forces = input.Forces,
            Displacements = u,
            Reactions = reactions,
            Supported = supported,
            ConstraintForces = constraintForces,
            Rows = constraints.ToRows(input.RightSides, lambda),
            AutoSpcForces = HeldAbove(StrainFreeForce),
            HeldForces = HeldAbove(VerdictReport.WarnAbove),
            ForceScale = force,
            Verdict = new Verdict(
                Residual: Share(largestResidual, force),
                Violation: Share(LargestGap(problem, u, iterate.Loads.AtRows), iterate.MotionScale),
                Imbalance: Share(balance.Net, Math.Max(force, balance.Terms / 2))),
        };
    }

    // The largest term of C u − Q, as a length.
    private static double LargestGap(ConstrainedProblem problem, double[] u, double[] rightSides)
    {
        double gap = 0;
        for (int k = 0; k < rightSides.Length; k++)
            gap = Math.Max(gap, Math.Abs(problem.ActiveRows[k].Row.Times(u) - rightSides[k]) / problem.RowSizes[k]);
        return gap;
    }

    // The largest load, reaction or force of a row.
    private static double ForceScale(ConstraintSet constraints, double[] loads, double[] reactions, SystemVector x)
    {
        var (extent, problem) = (constraints.Model.Extent, constraints.Problem);
        double force = Math.Max(extent.LargestForce(loads), extent.LargestForce(reactions));
        for (int k = 0; k < x.AtRows.Length; k++)
            force = Math.Max(force, Math.Abs(x.AtRows[k]) * problem.RowSizes[k]);
        if (loads.AsSpan().ContainsAnyExcept(0))
            return force;

        // An enforced motion that strains nothing leaves only round-off, which must not pass for the scale.
        double term = LargestTerm(problem, x.AtDofs);
        return force < StrainFreeForce * term ? term : force;
    }

    // The largest force that one component's own displacement would cause: K u is summed from terms of this size.
    private static double LargestTerm(ConstrainedProblem problem, double[] u)
    {
        double largest = 0;
        for (int dof = 0; dof < u.Length; dof++)
            largest = Math.Max(largest, Math.Abs(problem.Scales.OfDof[dof] * u[dof]) / problem.Layout.Lever(dof));
        return largest;
    }

    private static double Share(double part, double whole) => part == 0 ? 0 : part / whole;
}
