using MpcSolver.Elements;
using MpcSolver.Elements.Shells;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Sparse;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Verdicts;

/// <summary>
/// Warns where a moment about a shell's normal rests on its drilling tie, whose stiffness is arbitrary.
/// </summary>
internal static class DrillingCheck
{
    // The share of a subcase's work that the drilling stiffness may take: about the error of a fair mesh.
    private const double MostWork = 0.02;

    // The sum is cut by this count and not by the threads, so that its digits do not depend on them.
    private const int ElementsPerTask = 2048;

    public static void Run(StructuralModel model, SubcaseSolution answer, MessageLog log, Workers workers)
    {
        var parts = new Share[(model.Elements.Count + ElementsPerTask - 1) / ElementsPerTask];
        workers.For(parts.Length, task => parts[task] = ShareOf(model.Elements, task * ElementsPerTask, answer));
        double total = 0, most = 0;
        Shell? worst = null;
        foreach (Share part in parts)
        {
            total += part.Total;
            if (part.Most > most)
                (most, worst) = (part.Most, part.Worst);
        }
        if (worst is null || !(total > MostWork * Work(answer)))
            return;
        log.Warning(Code.DrillingLoad, worst.Origin.Source,
            $"subcase {answer.Subcase.Id} has a moment about the normal of {worst.Origin} at grid " +
            $"{MostTurned(worst, answer).Id}, which only the artificial drilling stiffness (K6ROT) resists, so the " +
            "rotation there means nothing; spread the moment over several grids with an RBE2 or RBE3");
    }

    private static Share ShareOf(IReadOnlyList<Element> elements, int first, SubcaseSolution answer)
    {
        Span<double> own = stackalloc double[Dofs.PerGrid * ShellBasis.MostFunctions];
        double total = 0, most = 0;
        Shell? worst = null;
        for (int i = first; i < Math.Min(elements.Count, first + ElementsPerTask); i++)
        {
            if (elements[i] is not Shell { DrillingStiffness: > 0 } shell)
                continue;
            shell.Gather(answer.Displacements, own[..shell.Size]);
            double work = shell.DrillingWork(own);
            total += work;
            if (work > most)
                (most, worst) = (work, shell);
        }
        return new Share(total, most, worst);
    }

    // A bound on uᵀK u that does not cancel.
    private static double Work(SubcaseSolution answer)
    {
        double sum = 0;
        for (int dof = 0; dof < answer.Forces.Length; dof++)
            sum += Math.Abs(answer.Displacements[dof] * (answer.Forces[dof] + answer.Reactions[dof]));
        foreach (RowSolution row in answer.Rows)
            sum += Math.Abs(row.Multiplier * row.RightSide);
        return sum;
    }

    private static Grid MostTurned(Shell shell, SubcaseSolution answer) => shell.Grids.MaxBy(
        grid => Math.Abs(grid.Axes.ToBasic(Vec3.At(answer.Displacements, grid.Dof(3))).Dot(shell.Normal)))!;

    /// <summary>The drilling work of some shells, and the one that has most of it.</summary>
    private sealed record Share(double Total, double Most, Shell? Worst);
}
