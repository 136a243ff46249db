namespace MpcSolver.Analysis.OneSided;

internal enum SearchEnd
{
    /// <summary>No row opens or closes any more.</summary>
    Settled,

    /// <summary>The load moves a part freely, and no row is in its way.</summary>
    PulledAway,

    /// <summary>Round-off, or an energy that is not convex, keeps it from settling.</summary>
    Stalled,
}

/// <summary>Finds which one-sided rows are closed, by the least energy with a stiff one-sided spring on each.</summary>
/// <remarks>
/// Springs keep the matrix definite, whether rows repeat each other or a part hangs on them alone: an open row keeps a
/// faint tether to where it is. Newton's full step opens every row that pulls and closes every one that penetrates.
/// That is quick but can cycle, so it is taken only while it keeps lowering the fewest wrong rows so far, which it can
/// do only finitely often. Other steps go to the least energy on their line. As the energy is convex and piecewise
/// quadratic, they end. The method of multipliers then takes the springs' stretch away.
/// <para>
/// M. Hintermüller, K. Ito and K. Kunisch, "The primal-dual active set strategy as a semismooth Newton method", SIAM
/// Journal on Optimization 13 (2002), 865–888. J. J. Júdice and F. M. Pires, "A block principal pivoting algorithm for
/// large-scale strictly monotone linear complementarity problems", Computers and Operations Research 21 (1994),
/// 587–596. B. Hermans, A. Themelis and P. Patrinos, "QPALM: a proximal augmented Lagrangian method for nonconvex
/// quadratic programs", Mathematical Programming Computation 14 (2022), 497–541.
/// </para>
/// </remarks>
internal sealed class ActiveSetSearch
{
    /// <summary>A tether's share of its row's scale: far below any structure, and six digits above round-off.</summary>
    public const double TetherShare = 1e-10;

    /// <summary>So many full steps in a row may fail to lower the number of wrong rows.</summary>
    public const int Patience = 3;

    // A closed row's spring, in times its scale. Each update of the multipliers gains that many times in accuracy.
    private const double ClosedFactor = 1e4;
    private const int UpdatesAtOnce = 2;

    // A force is none below this share of the largest, or of what its spring gives for the largest motion.
    private const double NoForce = 1e-10;
    private const double NoStretch = 1e-15;

    // Tethers that carry this share of the largest force are holding a part, or bending the answer.
    private const double LoadedTether = 1e-6;

    // A motion is free if the tethers take this share of its work, and a row is in its way if it closes by this share.
    private const double FreeShare = 0.99;
    private const double LeastApproach = 1e-6;

    // A guard against round-off alone. Problems of thousands of rows take some ten steps.
    private const int MostSteps = 200, MostStepsPerRow = 4;

    private readonly List<OneSidedRow> rows;
    private readonly SprungStructure structure;
    private readonly double[] scales, springs, onsets;
    private readonly double appliedForce;
    private readonly StageClock clock;

    /// <param name="scales">The stiffness that the structure has next to each row.</param>
    /// <param name="start">Any equilibrium.</param>
    public ActiveSetSearch(
        List<OneSidedRow> rows, SprungStructure structure, double[] scales, RowState start, double appliedForce,
        StageClock clock)
    {
        (this.rows, this.structure, this.scales, State, this.appliedForce, this.clock) =
            (rows, structure, scales, start, appliedForce, clock);
        springs = [.. rows.Select((row, i) => Math.Min(row.Stiffness, ClosedFactor * scales[i]))];
        onsets = [.. rows.Select(row => row.Limit)];
        Closed = ClosedIn(start);
    }

    /// <summary>Where the search stands. If a part is pulled away, that is far along its way.</summary>
    public RowState State { get; private set; }

    public bool[] Closed { get; private set; }

    public int Steps { get; set; }

    public static string Progress(int step, bool[] closed) =>
        $"iteration {step}, {closed.AsSpan().Count(true)} of {closed.Length} closed";

    /// <summary>Searches on from where it stands, to a more accurate state each time.</summary>
    public SearchEnd Refine()
    {
        for (int update = 0; update < UpdatesAtOnce; update++)
        {
            if (Minimise() is not SearchEnd.Settled and var end)
                return end;

            // With the onset at q + λ/k − λ/w, the spring gives the force λ just where the row itself does.
            for (int i = 0; i < rows.Count; i++)
                onsets[i] = rows[i].Limit + Math.Max(0, State.Forces[i]) * (1 / rows[i].Stiffness - 1 / springs[i]);
        }
        return SearchEnd.Settled;
    }

    /// <summary>The closed rows, and those that touch without force.</summary>
    public bool[] Touching()
    {
        double reach = NoForce * Largest(i => State.Motions[i] / rows[i].Size);
        return [.. rows.Select((row, i) => Closed[i] || State.Motions[i] >= row.Limit - reach * row.Size)];
    }

    private SearchEnd Minimise()
    {
        int fewestWrong = int.MaxValue, failures = 0;
        for (int step = 0; step < MostSteps + MostStepsPerRow * rows.Count; step++)
        {
            clock.Iteration = Progress(++Steps, Closed);
            clock.Enter("solve");
            if (NewtonStep() is not { } trial)
                return SearchEnd.Stalled;
            int wrong = CountWrong(trial);
            var line = new LineSearch(State, trial, springs, onsets);
            bool isTethered = IsTethered(trial);
            if (wrong == 0 && !isTethered)
            {
                State = trial;
                return SearchEnd.Settled;
            }
            if (isTethered && IsFreeAndClear(trial, work: -line.Slope(0)))
            {
                State = trial;
                return SearchEnd.PulledAway;
            }

            (fewestWrong, failures) = wrong < fewestWrong ? (wrong, 0) : (fewestWrong, failures + 1);
            State = failures <= Patience && !isTethered ? trial : line.Lowest();
            Closed = ClosedIn(State);
        }
        return SearchEnd.Stalled;
    }

    private RowState? NewtonStep()
    {
        double[] weights = [.. springs.Select((spring, i) => Closed[i] ? spring : TetherShare * scales[i])];
        double[] anchors = [.. onsets.Select((onset, i) => Closed[i] ? onset : State.Motions[i])];
        RowState? trial = structure.Respond(weights, anchors);
        return trial is not null && IsTethered(trial) && structure.IsRough
            ? structure.Respond(weights, anchors, afresh: true)
            : trial;
    }

    private bool[] ClosedIn(RowState state) => [.. onsets.Select((onset, i) => state.Motions[i] >= onset)];

    // Closed rows that pull, and open ones that penetrate.
    private int CountWrong(RowState trial)
    {
        double force = ForceScale(trial), motion = Largest(i => State.Motions[i] / rows[i].Size);
        double Noise(int i) => NoForce * force / rows[i].Size + NoStretch * springs[i] * motion * rows[i].Size;
        return Enumerable.Range(0, rows.Count)
            .Count(i => (Closed[i] ? -trial.Forces[i] : springs[i] * (trial.Motions[i] - onsets[i])) > Noise(i));
    }

    private bool IsTethered(RowState trial)
    {
        double noise = NoStretch * Largest(i => springs[i] * State.Motions[i] * rows[i].Size);
        return Largest(i => Closed[i] ? 0 : trial.Forces[i] * rows[i].Size) > LoadedTether * ForceScale(trial) + noise;
    }

    private bool IsFreeAndClear(RowState trial, double work)
    {
        double Change(int i) => trial.Motions[i] - State.Motions[i];
        double inTethers = Enumerable.Range(0, rows.Count).Sum(i => Closed[i] ? 0 : trial.Forces[i] * Change(i));
        double least = LeastApproach * Largest(i => Change(i) / rows[i].Size);
        return work > 0 && inTethers > FreeShare * work
            && Enumerable.Range(0, rows.Count).All(i => Change(i) <= least * rows[i].Size);
    }

    private double ForceScale(RowState state) => Math.Max(appliedForce, Largest(i => state.Forces[i] * rows[i].Size));

    private double Largest(Func<int, double> value) => Enumerable.Range(0, rows.Count).Max(i => Math.Abs(value(i)));
}
