using MpcSolver.Analysis.Preparation;
using MpcSolver.Analysis.Pressures;
using MpcSolver.Analysis.Verdicts;
using MpcSolver.Messages;
using MpcSolver.Sparse.Storage;
using MpcSolver.Structure;

namespace MpcSolver.Analysis;

/// <summary>Solves K u + Cᵀλ = F + r and C u = Q for every subcase of a model.</summary>
/// <remarks>
/// Subcases with the same K share its assembly. Those that also have the same supported components and rows form a
/// group, which <see cref="GroupAnalysis"/> solves with one factorization.
/// </remarks>
internal static class StaticAnalysis
{
    /// <returns>Complete only if the log has no errors.</returns>
    public static Solution Run(StructuralModel model, SolveOptions options, MessageLog log)
    {
        // 1. Give the elements what they take from their neighbours and from each subcase, and add any pressures.
        options.Clock.Enter("assemble");
        model = PressureStage.Extend(ShellStage.Join(PinStage.Join(model), log), log, options.Workers);
        List<StiffnessGroup> stiffnesses = ShellStage.ByStiffness(model);

        // 2. Assemble F and Q, all before the first solution, so that one run reports every faulty load.
        double[] zeros = new double[model.DofCount];
        List<List<SubcaseInput>> inputs = stiffnesses.ConvertAll(shared => shared.Subcases.ConvertAll(
            subcase => SubcaseInput.Of(shared.Model, subcase, log, options.Workers, zeros)));

        using var factorizer = new Factorizer(options, model);
        var verdicts = new VerdictReport(model, options, log);
        var solved = new List<GroupSolution>();
        for (int i = 0; i < stiffnesses.Count; i++)
        {
            // 3. Assemble K. The first assembly finds every faulty element; a later error belongs to one group.
            options.Clock.Enter("assemble");
            SymmetricMatrix stiffness = Assembler.Stiffness(stiffnesses[i].Model, log, options.Workers);
            if (i == 0 && log.HasErrors)
                break;
            var structure = new AssembledModel(stiffnesses[i].Model, stiffness);

            // 4. Constrain, solve and judge.
            var analysis = new GroupAnalysis(structure, factorizer, verdicts, options, log);
            foreach (List<SubcaseInput> group in Groups(inputs[i]))
                solved.Add(analysis.Solve(group));
        }

        // 5. Superpose the SUBCOMs.
        List<SubcaseSolution> answers = [];
        solved.ForEach(group => answers.AddRange(group.Subcases));
        foreach (Subcase subcase in model.Subcases)
        {
            if (subcase.Combination is not null && !log.HasErrors)
                answers.Add(Combination.Of(model, subcase, answers));
        }
        Solution solution = PressureStage.Restore(Solution.Of(model, options.Method, answers, solved), options.Workers);
        options.Clock.Stop();
        return solution;
    }

    private static List<List<SubcaseInput>> Groups(List<SubcaseInput> inputs)
    {
        var groups = new List<List<SubcaseInput>>();
        foreach (SubcaseInput input in inputs)
        {
            if (groups.Find(group => CanShareAFactor(group[0].Subcase, input.Subcase)) is { } shared)
                shared.Add(input);
            else
                groups.Add([input]);
        }
        return groups;
    }

    // A nonlinear subcase ends with a matrix of its own.
    private static bool CanShareAFactor(Subcase a, Subcase b) =>
        a.HasConstraintsOf(b) && !a.HasLinks && (a.SequenceCard ?? b.SequenceCard) is null;
}
