using MpcSolver.Analysis.Mechanisms;
using MpcSolver.Methods;

namespace MpcSolver.Analysis;

/// <summary>A fixed random load on every component, which sets off any free motion that the real loads miss.</summary>
internal sealed class Probe
{
    // Round-off in the factor gives a free motion a Rayleigh quotient near 1e-16. A thousand times that is real.
    private const double ClearlyStiffAbove = 1e-13;

    // A softer response is real if refinement takes its error below this. That of a free motion never settles.
    private const double SettledError = 1e-8;

    private readonly ConstraintMethod method;

    public Probe(ConstraintMethod method)
    {
        this.method = method;
        Iterate = new Iterate(method, RandomLoad(method.Problem, seed: 0), new double[method.Problem.DofCount]);
    }

    public Iterate Iterate { get; }

    /// <summary>True if the response is so stiff that the factor's round-off cannot be what resists the load.</summary>
    public bool IsClearlySound =>
        double.IsFinite(method.RoundOffGrowth) && RayleighQuotient > ClearlyStiffAbove * method.RoundOffGrowth;

    public bool IsSound =>
        IsClearlySound || (Iterate.Error < SettledError && RayleighQuotient > MechanismFinder.FreeBelow);

    // uᵀK u / uᵀD u, where the diagonal D has the components' own stiffnesses.
    private double RayleighQuotient
    {
        get
        {
            double[] u = Iterate.Solution.AtDofs, load = Iterate.Loads.AtDofs, scales = method.Problem.Scales.OfDof;
            double work = 0, size = 0;
            for (int dof = 0, end = method.Problem.FirstPressure; dof < end; dof++)
                (work, size) = (work + u[dof] * load[dof], size + scales[dof] * u[dof] * u[dof]);
            return size == 0 ? double.MaxValue : Math.Abs(work) / size;
        }
    }

    /// <summary>√D times numbers between −1 and 1, the same in every run.</summary>
    public static SystemVector RandomLoad(ConstrainedProblem problem, int seed)
    {
        var random = new Random(seed);
        SystemVector load = problem.NewVector();
        for (int dof = 0; dof < problem.FirstPressure; dof++)
        {
            if (!problem.Fixed[dof])
                load.AtDofs[dof] = Math.Sqrt(problem.Scales.OfDof[dof]) * (2 * random.NextDouble() - 1);
        }
        return load;
    }
}
