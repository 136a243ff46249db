using MpcSolver.Analysis.Supports;
using MpcSolver.Constraints;
using MpcSolver.Messages;
using MpcSolver.Methods;
using MpcSolver.Model;
using MpcSolver.Sparse.Storage;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Newton;

/// <summary>Linearises a subcase about a state uₖ: (K + G) u + Cᵀλ = F + G uₖ, with G the links' curvature.</summary>
internal sealed class Lineariser
{
    private readonly AssembledModel structure;
    private readonly SubcaseInput input;
    private readonly SolveOptions options;
    private readonly Factorizer factorizer;
    private readonly int[] places;
    private ResistedDirections resisted;
    private bool swings;

    public Lineariser(AssembledModel structure, SubcaseInput input, SolveOptions options, Factorizer factorizer)
    {
        (this.structure, this.input, this.options, this.factorizer) = (structure, input, options, factorizer);
        resisted = structure.Resisted;
        IReadOnlyList<ConstraintRow> rows = input.Subcase.Rows;
        places = [.. Enumerable.Range(0, rows.Count).Where(i => rows[i].Link is not null)];
        Links = Array.ConvertAll(places, i => rows[i].Link!);
    }

    public DistanceLink[] Links { get; }

    /// <param name="share">The share of the loads, enforced values and changes of length that acts.</param>
    /// <param name="damping">A tension added to every link in G alone. It shortens the step, not the way.</param>
    public Tangent Solve(LinkState state, double share, double damping)
    {
        double[] u = state.Displacements, scales = new double[u.Length];
        double[] forces = Scaled(input.Forces, share), rightSides = Scaled(input.RightSides, share);
        ConstraintRow[] rows = [.. input.Subcase.Rows];
        var curvatures = new LinkCurvature[Links.Length];
        for (int i = 0; i < Links.Length; i++)
        {
            Vec3 span = Links[i].Span(u);
            rows[places[i]] = Links[i].Row(span, share);
            rightSides[places[i]] = rows[places[i]].Value;
            curvatures[i] = new LinkCurvature(Links[i], span, state.Tensions[i] + damping);
            curvatures[i].AddForces(u, forces);
            curvatures[i].AddScales(scales);
        }
        StructuralModel linksAlone = structure.Model with { Elements = curvatures };
        SymmetricMatrix geometric = Assembler.Stiffness(linksAlone, new MessageLog(), options.Workers);
        SymmetricMatrix stiffness = MatrixSum.Of(structure.Stiffness, geometric);
        ConstraintSet constraints = Constrain(structure with { Stiffness = stiffness, AddedScales = scales }, rows);

        // What nothing resists stays where it is.
        double[] start = [.. u], gaps = constraints.ToActiveRows(rightSides);
        foreach (Support support in input.Subcase.Supports)
            start[support.Dof] = share * support.Value;
        for (int k = 0; k < gaps.Length; k++)
        {
            if (constraints.IsAutoSpc(k))
                gaps[k] = constraints.Problem.ActiveRows[k].Row.Times(u);
        }

        var excitation = new Excitation(new SystemVector(forces, gaps), start);
        // Only refinement tells a sound tangent from a singular one.
        var solver = new SystemSolver(options with { Refine = true }, factorizer) { IsBelieved = true };
        LinearSolution? linear = solver.Solve(
            constraints.Problem, [excitation], isMechanism: () => !IsSoundWithoutSprings(constraints.Problem));
        return new Tangent(constraints, input with { RightSides = rightSides }, excitation, linear);
    }

    /// <summary>The state that a tangent which is not singular leads to.</summary>
    public LinkState StateOf(Tangent tangent)
    {
        var (u, multipliers) = tangent.Linear!.Iterates[0].Solution;
        RowSolution[] rows = tangent.Constraints.ToRows(tangent.Input.RightSides, multipliers);
        return new LinkState(u, Array.ConvertAll(places, place => rows[place].Multiplier));
    }

    private static double[] Scaled(double[] values, double share) => Array.ConvertAll(values, value => share * value);

    // The round-off of a penalty's springs can swamp a soft tangent, which softer springs then solve.
    private bool IsSoundWithoutSprings(ConstrainedProblem problem)
    {
        if (options.Method is not (Method.Penalty or Method.Augmented))
            return false;
        SolveOptions exact = options with { Method = Method.Lagrange, Refine = true };
        using var own = new Factorizer(exact);
        var atRest = new Excitation(problem.NewVector(), new double[problem.DofCount]);
        return new SystemSolver(exact, own).Solve(problem, [atRest], isMechanism: () => true) is not null;
    }

    // A direction that no element resists is held, as in a linear run, until a load on one shows that the links must
    // swing and carry it by their tension.
    private ConstraintSet Constrain(AssembledModel tangent, ConstraintRow[] rows)
    {
        ConstraintSet With(ResistedDirections directions) =>
            new(tangent with { Resisted = directions }, input.Subcase.Supports, rows);
        int Loaded(ConstraintSet some) => UnresistedLoads.Find(some, input).Count;

        ConstraintSet constraints = With(resisted);
        if (swings)
            return constraints;
        int loaded = Loaded(constraints);
        if (loaded == 0)
            return constraints;
        ResistedDirections swinging = resisted.AndTranslationsOf(Links.SelectMany(link => new[] { link.A, link.B }));
        ConstraintSet released = With(swinging);
        if (Loaded(released) >= loaded)
            return constraints;
        (resisted, swings) = (swinging, true);
        return released;
    }
}
