using MpcSolver.Analysis.Flight;
using MpcSolver.Analysis.Preparation;
using MpcSolver.Analysis.Pressures;
using MpcSolver.Analysis.Supports;
using MpcSolver.Analysis.Verdicts;
using MpcSolver.Constraints;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Sparse;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Reduction;

/// <summary>Static condensation: u = Ψ u_b + u₀ gives K_b = ΨᵀK Ψ, M_b = ΨᵀM Ψ and P_b = Ψᵀ(F − K u₀).</summary>
/// <remarks>
/// The boundary is held like a support, so the part may float, and the analysis of the rows finds other dependents for
/// any that lie on it. A column of Ψ is the response to moving one of its components, and its reactions are that column
/// of K_b. The response to the loads is u₀, and its reactions are −P_b.
/// R. J. Guyan, "Reduction of stiffness and mass matrices", AIAA Journal 3 (1965), 380.
/// </remarks>
internal sealed class GuyanReduction(Boundary boundary, SolveOptions options, MessageLog log)
{
    private Workers Workers => options.Workers;

    /// <returns>Null if the log has errors.</returns>
    public ReducedPart? Run(StructuralModel model)
    {
        // 1. Assemble F, Q, K and M.
        options.Clock.Enter("assemble");
        if (!HasOneMatrix([.. model.Subcases.Where(subcase => subcase.Combination is null)]))
            return null;
        (model, List<Subcase> subcases) =
            ShellStage.ByStiffness(PressureStage.Extend(ShellStage.Join(PinStage.Join(model), log), log, Workers))[0];
        List<SubcaseInput> inputs = subcases.ConvertAll(subcase => SubcaseInput.Of(model, subcase, log, Workers));
        var structure = new AssembledModel(model, Assembler.Stiffness(model, log, Workers));
        int[] dofs = UnsupportedBoundary(model, subcases);
        if (log.HasErrors)
            return null;
        using var mass = new ProjectedMatrix(Assembler.Mass(model, log, Workers), dofs.Length);

        // 2. Analyse the rows as a solution of the part would, and then with the boundary held.
        options.Clock.Enter("constraints");
        using var factorizer = new Factorizer(options);
        var analysis = new GroupAnalysis(structure, factorizer, new VerdictReport(model, options, log), options, log);
        var own = new ConstraintSet(structure, subcases[0].Supports, subcases[0].Rows);
        analysis.ReportRows(own, inputs, motion: 0);
        var held = new HeldPart(structure, own, inputs, dofs, boundary.Source);
        held.Inputs.ForEach(input => UnresistedLoads.Report(held.Constraints, input, log));
        RefuseSealedBodies(held);

        // 3. Solve for the loads, and then with the same factor for Ψ.
        if (log.HasErrors || SolveLoads(held, analysis, factorizer) is not { } loaded)
            return null;
        var shapes = new BoundaryShapes(loaded.Method, factorizer.Last, dofs, Workers);
        var stiffness = new BoundaryStiffness(dofs);
        foreach (int[] batch in Enumerable.Range(0, dofs.Length).Chunk(ProjectedMatrix.ColumnsAtOnce))
        {
            options.Clock.Enter("solve");
            BoundaryShape[] found = shapes.Find(batch);
            foreach (var (column, shape) in batch.Zip(found))
                stiffness.Add(column, shape);
            options.Clock.Enter("mass");
            mass.Add(Array.ConvertAll(found, shape => shape.Displacements), Workers);
        }
        JudgeAccuracy(Math.Max(shapes.Error, loaded.Iterates.Max(iterate => iterate.Error)));

        // 4. Take the round-off out of the motions that are free.
        var freedom = new RigidFreedom(structure, own, RoundOff.InPosition);
        double[][] lower = stiffness.Finish(freedom.Motions.Select(freedom.Shape), model.Extent);

        var part = new ReducedPart(model, dofs, Points(model, subcases), lower, mass.Lower, subcases,
            [.. shapes.Reactions(loaded.Iterates).Select(reactions => Array.ConvertAll(reactions, force => -force))],
            new BoundaryEquations(held, dofs, log), loaded.Method.System.Matrix.Size, freedom.Motions.Count);
        return log.HasErrors ? null : part;
    }

    private bool HasOneMatrix(List<Subcase> subcases)
    {
        if (subcases.SelectMany(subcase => subcase.Rows).FirstOrDefault(row => row.Link is not null) is { } link)
        {
            log.Error(Code.NotReducible, link.Origin.Source,
                $"{link.Origin} is not linear, so no matrix can stand for it; leave it outside the part");
        }
        else if (subcases.Select(subcase => subcase.SequenceCard).FirstOrDefault(card => card is not null) is { } card)
        {
            log.Error(Code.NotReducible, card.Source,
                $"{card} is not linear, so no matrix can stand for it; leave it outside the part");
        }
        else if (subcases.Skip(1).FirstOrDefault(other => !subcases[0].HasConstraintsOf(other)) is { } odd)
        {
            log.Error(Code.NotReducible, odd.Source, $"subcase {odd.Id} has other supports or constraints than " +
                $"subcase {subcases[0].Id}, so no one matrix stands for both; reduce them in separate decks");
        }
        else if (subcases[0].Relief is { } relief)
        {
            log.Note(Code.PassedOverCards, relief.Source,
                "passed over PARAM INREL, which belongs in the deck that uses the reduced part, with M2GG = MAAX");
        }
        return !log.HasErrors;
    }

    private int[] UnsupportedBoundary(StructuralModel model, List<Subcase> subcases)
    {
        HashSet<int> listed = [.. boundary.Dofs];
        foreach (Support support in subcases.SelectMany(subcase => subcase.Supports))
        {
            if (support.Value != 0 && listed.Contains(support.Dof))
            {
                log.Error(Code.BadBoundary, support.Source, $"{support.Card} moves {model.Describe(support.Dof)}, " +
                    "which is on the boundary; move it in the deck that uses the reduced part");
            }
        }
        int[] free = [.. boundary.Dofs.Except(subcases[0].Supports.Select(support => support.Dof))];
        if (free.Length == 0)
            log.Error(Code.BadBoundary, boundary.Source, "supports hold all of the boundary; take them off it");
        return free;
    }

    private List<(Grid, int)> Points(StructuralModel model, List<Subcase> subcases)
    {
        var moved = subcases.SelectMany(subcase => subcase.Supports).Where(support => support.Value != 0);
        ILookup<int, int> still = subcases[0].Supports.Select(support => support.Dof)
            .Except(moved.Select(support => support.Dof)).ToLookup(Dofs.GridOf, dof => 1 << Dofs.ComponentOf(dof));
        return [.. boundary.Dofs.Select(model.GridOf).Distinct().Select(grid => (grid, still[grid.Index].Sum()))];
    }

    // A body whose volume only the boundary can change is one more equation on it, of all its walls together.
    private void RefuseSealedBodies(HeldPart held)
    {
        Subcase subcase = held.Inputs[0].Subcase;
        StructuralModel model = held.Constraints.Model with { Subcases = [subcase] };
        if (model.Pressures is null)
            return;
        IReadOnlyList<ConstraintRow> sealedRows = new SealedBodies(model, new MessageLog(), Workers).Settle()[0].Rows;
        if (!sealedRows.ExceptBy(subcase.Rows.Select(row => row.Origin), row => row.Origin).Any())
            return;
        log.Error(Code.NotReducible, boundary.Source, "the boundary seals in an incompressible body, which no matrix " +
            "can stand for; leave a part of its surface off the boundary, or give it a NU below 0.5");
    }

    private LinearSolution? SolveLoads(HeldPart held, GroupAnalysis analysis, Factorizer factorizer)
    {
        var (constraints, subcase) = (held.Constraints, held.Inputs[0].Subcase);
        LinearSolution? linear = new SystemSolver(options, factorizer).Solve(
            constraints.Problem,
            held.Inputs.ConvertAll(input => input.For(constraints)),
            isMechanism: () => analysis.FindMechanisms(constraints, subcase) is not null);
        if (linear is null)
        {
            log.Note(Code.BadBoundary, boundary.Source,
                "the part moves so while its boundary is held; more components on the boundary may stop it");
            return null;
        }
        new VerdictReport(constraints.Model, options, log).Describe(linear, subcase);

        // The search for mechanisms has put its own factor in the place of this one.
        if (!linear.IsSound && !log.HasErrors)
            factorizer.Factor(linear.Method);
        return log.HasErrors ? null : linear;
    }

    private void JudgeAccuracy(double error)
    {
        if (error <= VerdictReport.WarnAbove)
            return;
        string text = $"the reduced matrices may be off by {error:0.0e0}; look for a near mechanism, very short " +
            "elements, or stiff elements that a rigid element could replace";
        if (error <= VerdictReport.FailAbove)
            log.Warning(Code.LostAccuracy, boundary.Source, text, strictStatus: ExitStatus.NoSolution);
        else
            log.Error(Code.LostAccuracy, boundary.Source, text, status: ExitStatus.NoSolution);
    }
}
