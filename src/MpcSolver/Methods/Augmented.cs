using MpcSolver.Sparse;

namespace MpcSolver.Methods;

/// <summary>
/// The augmented Lagrangian: solve (K + CᵀWC) u = F + CᵀWQ − Cᵀλ and set λ ← λ + W (C u − Q), until C u = Q.
/// </summary>
/// <remarks>
/// M. R. Hestenes, "Multiplier and gradient methods", Journal of Optimization Theory and Applications 4 (1969),
/// 303–320. One factor of the penalty's matrix A serves every iteration. The update is a steepest descent on
/// C A⁻¹Cᵀλ = C A⁻¹(F + CᵀWQ) − Q, which is slow on long chains, so its directions are made conjugate.
/// </remarks>
internal sealed class Augmented(ConstrainedProblem problem, double[] weights, Workers workers)
    : Penalty(problem, weights, workers)
{
    // The iteration ends when the violation has shrunk so far. Refinement repeats it, and two passes reach round-off.
    private const double ViolationReduction = 1e-7;

    // Far more than stiff springs need. It ends a search that round-off has stalled, which refinement then detects.
    private const int MostIterations = 400;

    /// <summary>Null, since the springs end without stretch.</summary>
    public override double[]? Compliance => null;

    public override SystemVector[] Solve(IFactorization factor, IReadOnlyList<SystemVector> loads, Workers workers)
    {
        // With λ = 0 the first solve is the penalty method's.
        MultiplierSearch[] all =
            Array.ConvertAll(base.Solve(factor, loads, workers), start => new MultiplierSearch(start, Weights));
        for (int iteration = 0; iteration < MostIterations; iteration++)
        {
            MultiplierSearch[] open = Array.FindAll(all, search => !search.IsDone);
            if (open.Length == 0)
                break;
            SystemVector[] forces = Array.ConvertAll(open, search => ForcesOf(search.Direction));
            SystemVector[] responses = base.Solve(factor, forces, workers);
            workers.For(open.Length, i => open[i].Advance(responses[i]));
            foreach (SystemVector used in (SystemVector[])[.. forces, .. responses])
                Work.Return(used);
        }
        return Array.ConvertAll(all, search => search.Result());
    }

    // Cᵀp
    private SystemVector ForcesOf(double[] p)
    {
        SystemVector load = Problem.NewVector();
        for (int k = 0; k < p.Length; k++)
            Problem.ActiveRows[k].Row.AddTo(load.AtDofs, p[k]);
        return load;
    }

    /// <summary>Conjugate gradients on λ for one load, preconditioned by W.</summary>
    private sealed class MultiplierSearch
    {
        // The springs' forces W (C u − Q) are the preconditioned residual, and twice their energy its squared norm.
        private readonly double[] u, springForces, lambda, weights;
        private readonly double initialEnergy;
        private double energy;

        public MultiplierSearch(SystemVector start, double[] weights)
        {
            (u, springForces, this.weights) = (start.AtDofs, start.AtRows, weights);
            lambda = new double[weights.Length];
            Direction = [.. springForces];
            energy = initialEnergy = Work(springForces, springForces);
        }

        /// <summary>p, along which λ changes next.</summary>
        public double[] Direction { get; }

        public bool IsDone => !(energy > ViolationReduction * ViolationReduction * initialEnergy);

        /// <summary>λ ← λ + α p and u ← u − α v, and then the next p.</summary>
        /// <param name="response">The displacements v = A⁻¹Cᵀp, and their spring forces W C v.</param>
        public void Advance(SystemVector response)
        {
            double alpha = energy / Work(Direction, response.AtRows);
            if (!double.IsFinite(alpha))
            {
                energy = 0;
                return;
            }
            for (int dof = 0; dof < u.Length; dof++)
                u[dof] -= alpha * response.AtDofs[dof];
            for (int k = 0; k < lambda.Length; k++)
            {
                lambda[k] += alpha * Direction[k];
                springForces[k] -= alpha * response.AtRows[k];
            }
            double previous = energy;
            energy = Work(springForces, springForces);
            for (int k = 0; k < lambda.Length; k++)
                Direction[k] = springForces[k] + energy / previous * Direction[k];
        }

        /// <summary>u and λ + W (C u − Q), which are in equilibrium.</summary>
        public SystemVector Result()
        {
            for (int k = 0; k < lambda.Length; k++)
                lambda[k] += springForces[k];
            return new SystemVector(u, lambda);
        }

        // aᵀW⁻¹b
        private double Work(double[] a, double[] b)
        {
            double sum = 0;
            for (int k = 0; k < a.Length; k++)
                sum += a[k] * b[k] / weights[k];
            return sum;
        }
    }
}
