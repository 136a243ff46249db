using MpcSolver.Analysis.Flight;
using MpcSolver.Analysis.Mechanisms;
using MpcSolver.Analysis.Newton;
using MpcSolver.Analysis.OneSided;
using MpcSolver.Analysis.Supports;
using MpcSolver.Analysis.Tangles;
using MpcSolver.Analysis.Verdicts;
using MpcSolver.Constraints;
using MpcSolver.Messages;
using MpcSolver.Methods;
using MpcSolver.Structure;

namespace MpcSolver.Analysis;

/// <summary>Takes subcases that share K, supports and rows from their constraints to their verdicts.</summary>
/// <remarks>
/// Every way to solve ends in one linear problem, which <see cref="Conclude"/> turns into answers. So an iteration
/// around the method, as Newton's is, only makes a <see cref="ConstraintSet"/> for each step and hands over its last.
/// </remarks>
internal sealed class GroupAnalysis(
    AssembledModel structure, Factorizer factorizer, VerdictReport verdicts, SolveOptions options, MessageLog log)
{
    // Only so many subcases hold their residuals at one time.
    private const int SubcasesAtOnce = 16;

    private StructuralModel Model => structure.Model;

    public GroupSolution Solve(List<SubcaseInput> group) => group[0].Subcase switch
    {
        { HasLinks: true } => SolveByNewton(group[0]),
        { Preloads.Count: > 0 } => SolveWithBolts(group[0]),
        { OneSidedCard: not null } => SolveByActiveSet(group[0]),
        _ => SolveLinear(group),
    };

    private GroupSolution SolveLinear(List<SubcaseInput> group)
    {
        // 1. Analyse the rows, and let AUTOSPC hold what nothing resists.
        options.Clock.Enter("constraints");
        Subcase first = group[0].Subcase;
        var constraints = new ConstraintSet(structure, first.Supports, first.Rows);
        ReportRows(constraints, group, motion: 0);

        if (first.Relief is { } relief)
            return SolveInFlight(constraints, group, relief);

        // 2. Put each subcase's F and Q on that problem.
        List<LoadedCase> cases = group.ConvertAll(input => Load(constraints, input, input.For(constraints)));

        // 3. Factor and solve by the chosen method. If that fails, look for mechanisms.
        List<Mechanism>? mechanisms = null;
        LinearSolution? linear = new SystemSolver(options, factorizer).Solve(
            constraints.Problem,
            cases.ConvertAll(loaded => loaded.Excitation),
            isMechanism: () => (mechanisms = FindMechanisms(constraints, first)) is not null);

        // 4. Recover the reactions, and judge.
        return linear is null ? new GroupSolution { Mechanisms = mechanisms! } : Conclude(constraints, cases, linear);
    }

    // The inertia is known only with the answer, so the loads are judged after it.
    private GroupSolution SolveInFlight(ConstraintSet constraints, List<SubcaseInput> group, InertiaRelief relief)
    {
        var flight = new FreeFlight(structure, constraints, relief, log, options.Workers);
        List<Excitation> excitations = flight.Excitations(group);
        List<Mechanism>? mechanisms = null;
        LinearSolution? linear = new SystemSolver(options, factorizer).Solve(
            flight.Problem,
            excitations,
            isMechanism: () => (mechanisms = FindMechanisms(constraints, group[0].Subcase)) is not null);
        if (linear is null)
        {
            log.Note(Code.InertiaRelief, relief.Source,
                "inertia relief holds the rigid motions of the whole model only; those above are left over");
            return new GroupSolution { Mechanisms = mechanisms! };
        }
        (group, linear) = flight.Relieve(group, linear);

        // The matrices that are kept have the mass-weighted rows, and so the loads as they were given.
        List<LoadedCase> cases = [.. group.Zip(excitations, (input, given) => Load(constraints, input, given))];
        return Conclude(constraints, cases, linear);
    }

    // The last tangent has the links as they end up.
    private GroupSolution SolveByNewton(SubcaseInput given)
    {
        var path = new LoadPath(structure, given, options, factorizer, log);
        var (last, history) = path.Follow();
        var (constraints, input, excitation, linear) = last.Tangent;
        LoadedCase loaded = Load(constraints, input, excitation);
        if (last.End != StepEnd.Converged)
        {
            List<Mechanism>? mechanisms =
                last.End == StepEnd.Singular ? FindMechanisms(constraints, input.Subcase) : null;
            if (mechanisms is null)
                path.ReportFailure(last);
            return new GroupSolution { Mechanisms = mechanisms ?? [] };
        }
        ReportRows(constraints, [input], Model.Extent.LargestMotion(last.State.Displacements));
        path.WarnOfUnbraced(last);
        return Conclude(constraints, [loaded], linear!, history);
    }

    private GroupSolution SolveWithBolts(SubcaseInput given)
    {
        var bolts = new Tightening(structure, given, options.Workers, log);
        var (cut, preloads) = bolts.Cut();
        GroupSolution tightened = new GroupAnalysis(cut, factorizer, verdicts, options, log).Solve([preloads]);
        if (tightened.Subcases is not [var answer])
            return tightened;
        GroupSolution locked = Solve([bolts.Lock(answer.Displacements)]);
        if (locked.Subcases is [var loaded])
            bolts.NoteForces(loaded);
        return locked;
    }

    // The rows that cannot open are reported by themselves, since one-sided rows may repeat each other at will.
    private GroupSolution SolveByActiveSet(SubcaseInput given)
    {
        options.Clock.Enter("constraints");
        var problem = new OneSidedProblem(structure, given, options.Workers);
        ReportRows(problem.Open.Constraints, [problem.Open.Input], motion: 0);
        var iteration = new ActiveSetIteration(problem, factorizer, options, log);
        if (iteration.Solve() is not { } found)
        {
            List<Mechanism>? mechanisms = iteration.IsMechanism ? FindMechanisms(problem.AllClosed, given.Subcase) : [];
            if (mechanisms is null)
                iteration.Report.NotSettled(errors: null, iterations: 0);
            return new GroupSolution { Mechanisms = mechanisms ?? [] };
        }
        var (constraints, input, excitation, _, _) = found.Problem;
        var loaded = new LoadedCase(input, excitation, UnresistedLoads.Report(problem.AllClosed, input, log));
        GroupSolution closed = Conclude(constraints, [loaded], found.Linear);
        SubcaseSolution answer = iteration.Report.Complete(closed.Subcases[0], found);
        ContactCheck.Run(answer, log);
        return closed with { Subcases = [answer] };
    }

    private GroupSolution Conclude(
        ConstraintSet constraints, List<LoadedCase> cases, LinearSolution linear, NewtonHistory? history = null)
    {
        verdicts.Describe(linear, cases[0].Input.Subcase);
        var answers = new SubcaseSolution[linear.Iterates.Count];
        for (int first = 0; first < answers.Length; first += SubcasesAtOnce)
        {
            List<Iterate> block = linear.Iterates.GetRange(first, Math.Min(SubcasesAtOnce, answers.Length - first));
            Iterate.FindResiduals(block, options.Workers);
            options.Workers.For(block.Count,
                i => answers[first + i] = Equilibrium.Of(constraints, cases[first + i], block[i]) with
                {
                    Newton = history,
                    Flight = cases[first + i].Input.Flight,
                });

            // After an error, such as a load that nothing resists, the verdict would only repeat it.
            for (int i = 0; i < block.Count && options.Refine && !log.HasErrors; i++)
                Judge(constraints, answers[first + i], block[i]);
            block.ForEach(iterate => iterate.DropResiduals());
        }

        return new GroupSolution
        {
            Subcases = answers,
            Size = new SystemSize(
                linear.Method.System.Matrix.Size,
                linear.FactorEntries,
                constraints.Echelon.ActiveRows.Count,
                constraints.Echelon.Redundant.Count,
                constraints.AutoSpc.Count,
                constraints.AutoSpc.UnusedRotations)
            { SolverIterations = linear.SolverIterations },
            System = options.KeepSystems && answers.Length > 0 ? SystemOf(linear.Method, cases) : null,
        };
    }

    // First the algebra, then the signs that the model is not the one that was meant.
    private void Judge(ConstraintSet constraints, SubcaseSolution answer, Iterate iterate)
    {
        verdicts.Judge(answer, iterate);
        HeldForceCheck.Run(Model, answer, log);
        bool isLocked = new LockCheck(Model, answer).Run(log);
        if (!isLocked)
            NearMechanismCheck.Run(constraints, answer, log);
        new ConstraintReport(Model, constraints.Echelon, log).ReportOpenings(answer);
        DrillingCheck.Run(Model, answer, log, options.Workers);
        GapCheck.Run(Model, answer, log);
    }

    private LoadedCase Load(ConstraintSet constraints, SubcaseInput input, Excitation excitation) =>
        new(input, excitation, UnresistedLoads.Report(constraints, input, log));

    /// <summary>Reports the rows that are redundant, or that conflict in one of the subcases.</summary>
    public void ReportRows(ConstraintSet constraints, List<SubcaseInput> group, double motion)
    {
        if (constraints.Rows.Count == 0)
            return;
        var report = new ConstraintReport(Model, constraints.Echelon, log);
        var conflicts = new HashSet<EchelonRow>();
        foreach (SubcaseInput input in group)
            conflicts.UnionWith(report.FindConflicts(input.Subcase, input.RightSides, input.Enforced, motion));
        report.Describe(group[0].Subcase.Supports, conflicts);
    }

    /// <summary>Finds and reports the free motions.</summary>
    /// <returns>Null if there is none. Empty if they are only lost stiffness, which has no shapes to show.</returns>
    public List<Mechanism>? FindMechanisms(ConstraintSet constraints, Subcase subcase)
    {
        // A free motion strains nothing, so no pressure takes part in it.
        if (Model.Pressures is not null)
        {
            StructuralModel bare = Model.WithoutPressures();
            var assembled = new AssembledModel(bare, Assembler.Stiffness(bare, log, options.Workers));
            List<ConstraintRow> rows = [.. constraints.Rows.Where(row => !Model.Pressures.Owns(row.Dofs))];
            return new GroupAnalysis(assembled, factorizer, verdicts, options, log)
                .FindMechanisms(new ConstraintSet(assembled, subcase.Supports, rows), subcase);
        }
        ConstrainedProblem problem = subcase.Relief is { } relief
            ? new FreeFlight(structure, constraints, relief, log, options.Workers).Problem
            : constraints.Problem;
        var (parts, count) = new MechanismFinder(Model, problem, factorizer, options.Workers).Find();
        if (count == 0)
            return null;
        return LostStiffness.Report(Model, parts, log)
            ? []
            : new MechanismReport(Model, constraints.Problem, subcase, log).Write(parts, count);
    }

    private static SolvedSystem SystemOf(ConstraintMethod method, List<LoadedCase> cases) => new(
        method,
        cases.ConvertAll(loaded => loaded.Input.Subcase),
        cases.ConvertAll(loaded => new Iterate(method, loaded.Excitation.Loads, loaded.Excitation.Enforced).Residuals));
}
