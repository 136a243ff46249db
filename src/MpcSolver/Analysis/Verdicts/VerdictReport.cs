using MpcSolver.Constraints;
using MpcSolver.Messages;
using MpcSolver.Methods;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Verdicts;

/// <summary>Says where a solution falls short, and which MPCs act as supports.</summary>
internal sealed class VerdictReport(StructuralModel model, SolveOptions options, MessageLog log)
{
    /// <summary>A relative error below this is negligible: a deck's own numbers have five to seven digits.</summary>
    public const double WarnAbove = 1e-5;

    /// <summary>An answer that may be off by more than this could change a decision, and is not written.</summary>
    public const double FailAbove = 1e-2;

    // An MPC acts as a support if this share of its forces is out of balance: more than eight typed digits leave.
    private const double LeastNetForce = 1e-7;

    // Their reaction is shown down to that share of the forces.
    private const double ScaleOfShownReaction = LeastNetForce / Vec3.LeastShown;

    // A dense block of this width takes a few seconds to factor.
    private const int CostlyWidth = 2000;

    private readonly HashSet<ConstraintRow> named = new(ReferenceEqualityComparer.Instance);

    private bool HasUsersPenalty => options is { Method: Method.Penalty, PenaltyFactor: not null };

    private string Cure => options switch
    {
        { Method: not (Method.Penalty or Method.Augmented) } =>
            "look for a near mechanism, very short elements, or stiff elements that a rigid element could replace",
        { PenaltyFactor: null } => "use --method auto, which needs no weights",
        _ => "lower --penalty-factor, or use --method auto",
    };

    /// <summary>Reports what a factorization shows about all of its subcases.</summary>
    public void Describe(LinearSolution linear, Subcase subcase)
    {
        if (linear.Method is Elimination elimination)
            WarnOfDenseBlock(elimination.Substitution);
        if (linear.Iterates.Count == 0)
        {
            log.Error(Code.LostAccuracy, subcase.Source,
                $"subcase {subcase.Id}: round-off makes the system singular, " +
                $"though the model has no free motion; {Cure}", status: ExitStatus.NoSolution);
        }
        if (linear is { Instabilities: > 0, HasConverged: true })
        {
            log.Warning(Code.NegativeStiffness, subcase.Source,
                $"subcase {subcase.Id}: the stiffness is negative for " +
                $"{Wording.Count(linear.Instabilities, "motion")}, so this equilibrium is unstable; " +
                "check the signs of springs, materials and sections", strictStatus: ExitStatus.NoSolution);
        }
    }

    public void Judge(SubcaseSolution solution, Iterate iterate)
    {
        var (residual, violation, imbalance) = solution.Verdict;
        Subcase subcase = solution.Subcase;
        if (HasUsersPenalty && solution.Rows.Count > 0)
        {
            log.Warning(Code.PenaltyViolation, subcase.Source,
                $"subcase {subcase.Id}: the penalty factor {options.PenaltyFactor:g6} violates the constraints by " +
                $"{violation:0.0e0} of the largest displacement; raise it, or use --method auto to meet them",
                strictStatus: ExitStatus.NoSolution);
        }
        double stretch = HasUsersPenalty ? 0 : Math.Max(violation, iterate.StretchError);
        double worst = Math.Max(Math.Max(residual, imbalance), Math.Max(stretch, iterate.Error));
        if (worst <= WarnAbove)
            NameGroundedMpcs(solution);
        else
            ReportLostAccuracy(solution, iterate, worst);
    }

    private void WarnOfDenseBlock(Substitution substitution)
    {
        if (substitution.DenseWidth <= CostlyWidth || substitution.DenseRow is not { } row)
            return;
        log.Warning(Code.WideRow, row.Origin.Source,
            $"{row.Label}: eliminating it couples {substitution.DenseWidth} components in a dense block; " +
            "--method auto gives the same answer in less time and memory");
    }

    private void ReportLostAccuracy(SubcaseSolution solution, Iterate iterate, double worst)
    {
        var (residual, violation, imbalance) = solution.Verdict;
        double[] remainder = iterate.Residuals.AtDofs;
        int dof = Enumerable.Range(0, remainder.Length)
            .MaxBy(dof => solution.Supported[dof] ? -1 : Math.Abs(remainder[dof]) / model.Extent.Lever(dof));
        string text = double.IsFinite(worst)
            ? $"subcase {solution.Subcase.Id}: the answer may be off by {worst:0.0e0} (residual {residual:0.0e0}, " +
                $"largest at {model.Describe(dof)}; violation {violation:0.0e0}; imbalance {imbalance:0.0e0}); {Cure}"
            : $"subcase {solution.Subcase.Id}: the answer overflows; check the size of the loads and stiffnesses";
        if (worst <= FailAbove)
            log.Warning(Code.LostAccuracy, solution.Subcase.Source, text, strictStatus: ExitStatus.NoSolution);
        else
            log.Error(Code.LostAccuracy, solution.Subcase.Source, text, status: ExitStatus.NoSolution);
    }

    private void NameGroundedMpcs(SubcaseSolution solution)
    {
        Balance total = new(model), own = new(model);
        bool isOnlyVerdict = model.Subcases is [{ Preloads.Count: 0 }];
        var grounded = new List<ConstraintRow>();
        foreach (RowSolution row in solution.Rows)
        {
            if (!row.Row.IsUserEquation || row.IsRedundant)
                continue;
            own.Clear();
            own.Add(row.Row, 1);
            if (own.Net <= LeastNetForce * own.Terms)
                continue;
            total.Add(row.Row, -row.Multiplier);
            if (isOnlyVerdict || named.Add(row.Row))
                grounded.Add(row.Row);
        }
        if (grounded.Count == 0)
            return;
        double size = model.Extent.Size, scale = ScaleOfShownReaction * solution.ForceScale;
        Vec3 moment = total.Moment + model.Extent.Centre.Cross(total.Force);
        string names = Wording.List(grounded, row => row.Label, 8);
        string resist = grounded.Count == 1 ? "resists" : "resist";
        string reaction = total.Net <= LeastNetForce * solution.ForceScale
            ? "no net reaction"
            : $"a reaction of {total.Force.Rounded(scale)} with a moment of {moment.Rounded(scale * size)} " +
                "about the origin";
        log.Note(Code.GroundedMpc, grounded[0].Origin.Source,
            $"{names} {resist} rigid motion, as a support does: in subcase {solution.Subcase.Id} MPCs give {reaction}");
    }
}
