using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics.LinearAlgebra;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>Preconditioned conjugate gradients for A x = b, on four right sides at once.</summary>
/// <remarks>
/// M. R. Hestenes and E. Stiefel, "Methods of conjugate gradients for solving linear systems", Journal of Research of
/// the National Bureau of Standards 49 (1952) 409-436. A border makes A indefinite. The recurrences still hold, but
/// nothing promises that they converge, so the caller must be ready to give up.
/// </remarks>
/// <param name="isRough">The first six digits of the matrix will do.</param>
/// <param name="precondition">Sets its second vector z to M⁻¹r.</param>
internal sealed unsafe class ConjugateGradients(
    BlockMatrix matrix, bool isRough, Action<NodeVector, NodeVector> precondition, Workers workers) : IDisposable
{
    private readonly NodeVector direction = new(matrix.Rows.Length), product = new(matrix.Rows.Length);
    private readonly Vector256<double>[] partialSums = new Vector256<double>[matrix.TaskCount];
    private Vector256<double> alpha, beta;

    /// <summary>To be set to b before <see cref="Start"/>.</summary>
    public NodeVector Residual { get; } = new(matrix.Rows.Length);

    public NodeVector Solution { get; } = new(matrix.Rows.Length);

    /// <summary>rᵀM⁻¹r, which with a good M is close to the energy of the error.</summary>
    public Vector256<double> Energy { get; private set; }

    /// <summary>Starts from x = 0.</summary>
    public void Start()
    {
        Solution.Clear();
        precondition(Residual, direction);
        Energy = Dot(Residual, direction);
    }

    /// <param name="going">All bits set in the lanes that go on. The others keep their solutions.</param>
    public void Step(Vector256<double> going)
    {
        alpha = going & (Energy / MultiplyDirection());
        matrix.ForRows(workers, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (first, end) =>
        {
            Triple* x = Solution.Nodes, r = Residual.Nodes, p = direction.Nodes, ap = product.Nodes;
            for (int node = first; node < end; node++)
                (x[node], r[node]) = (x[node] + alpha * p[node], r[node] - alpha * ap[node]);
        });

        NodeVector z = product;
        precondition(Residual, z);
        Vector256<double> energy = Dot(Residual, z);
        (beta, Energy) = (going & (energy / Energy), energy);
        matrix.ForRows(workers, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (first, end) =>
        {
            Triple* p = direction.Nodes, preconditioned = z.Nodes;
            for (int node = first; node < end; node++)
                p[node] = preconditioned[node] + beta * p[node];
        });
    }

    /// <summary>
    /// Estimates that of M⁻¹A from the first lane: the steps' α and β make Lanczos' tridiagonal matrix.
    /// </summary>
    /// <returns>NaN if A is not positive definite.</returns>
    public double LargestEigenvalue(int steps)
    {
        // Once the energy has fallen this far, the steps have found every eigenvalue, and the next would be round-off.
        const double Exhausted = 1e-20;
        Matrix<double> tridiagonal = Matrix<double>.Build.Dense(steps + 1, steps + 1);
        Start();
        double initial = Energy[0];
        int taken = 0;
        for (; taken < steps && Energy[0] > Exhausted * initial; taken++)
        {
            Step(Vector256.CreateScalar(-1L).AsDouble());
            if (!(alpha[0] > 0 && double.IsFinite(alpha[0]) && beta[0] >= 0 && double.IsFinite(beta[0])))
                return double.NaN;
            tridiagonal[taken, taken] += 1 / alpha[0];
            tridiagonal[taken + 1, taken + 1] = beta[0] / alpha[0];
            tridiagonal[taken + 1, taken] = tridiagonal[taken, taken + 1] = Math.Sqrt(beta[0]) / alpha[0];
        }
        return taken == 0
            ? double.NaN
            : tridiagonal.SubMatrix(0, taken, 0, taken).Evd(Symmetricity.Symmetric).D.Diagonal().Maximum();
    }

    public void Dispose()
    {
        foreach (NodeVector vector in (NodeVector[])[direction, product, Residual, Solution])
            vector.Dispose();
    }

    // Sets the product A p, and returns pᵀA p.
    private Vector256<double> MultiplyDirection() =>
        Sum([MethodImpl(MethodImplOptions.AggressiveOptimization)] (first, end) =>
        {
            Triple* p = direction.Nodes, ap = product.Nodes;
            BlockRow[] rows = matrix.Rows;
            Vector256<double> sum = default;
            for (int node = first; node < end; node++)
            {
                ap[node] = isRough ? rows[node].RoughlyTimes(p) : rows[node].Times(p);
                sum += p[node].Dot(ap[node]);
            }
            return sum;
        });

    private Vector256<double> Dot(NodeVector a, NodeVector b) =>
        Sum([MethodImpl(MethodImplOptions.AggressiveOptimization)] (first, end) =>
        {
            Triple* left = a.Nodes, right = b.Nodes;
            Vector256<double> sum = default;
            for (int node = first; node < end; node++)
                sum += left[node].Dot(right[node]);
            return sum;
        });

    private Vector256<double> Sum(Func<int, int, Vector256<double>> ofRows)
    {
        matrix.ForRows(workers, (first, end) => partialSums[BlockMatrix.TaskOf(first)] = ofRows(first, end));
        Vector256<double> total = default;
        foreach (Vector256<double> sum in partialSums)
            total += sum;
        return total;
    }
}
