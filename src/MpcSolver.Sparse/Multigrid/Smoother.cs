using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>
/// Two Jacobi sweeps x ← x + ω D⁻¹(b − A x) on the nodes' blocks D. Kept groups are left to the next level.
/// </summary>
/// <remarks>
/// The two ω make a Chebyshev polynomial of the fourth kind, which needs only the largest eigenvalue of D⁻¹A: J.
/// Lottes, "Optimal polynomial smoothers for multigrid V-cycles", Numerical Linear Algebra with Applications 30 (2023)
/// e2518. Unlike Gauss-Seidel, a sweep does not depend on how the rows are shared among threads.
/// </remarks>
internal sealed unsafe class Smoother : IDisposable
{
    // Lanczos' estimate comes from below, and after so many steps is within the margin.
    private const int LanczosSteps = 10;
    private const double EigenvalueMargin = 1.05;

    // A block's diagonal is raised by this share, so that its inverse keeps the error of rough products small.
    private const double DiagonalMargin = 1e-3;

    private readonly Workers workers;
    private readonly NodeVector inverse, between;

    public Smoother(Joints joints, Workers workers)
    {
        (Matrix, this.workers, int nodes) = (joints.Matrix, workers, joints.Space.NodeCount);
        (inverse, between) = (new(nodes), new(nodes));
        bool isDefinite = true;
        Matrix.ForRows(workers, (first, end) =>
        {
            for (int node = first; node < end; node++)
            {
                if (!Invert(node, joints.IsKept[joints.GroupOf[node]] ? 0 : joints.Space.Widths[node]))
                    isDefinite = false;
            }
        });
        LargestEigenvalue = isDefinite ? EigenvalueMargin * EstimateLargestEigenvalue(joints.Diagonal) : double.NaN;
    }

    public BlockMatrix Matrix { get; }

    /// <summary>Of D⁻¹A.</summary>
    public double LargestEigenvalue { get; }

    /// <summary>False if the matrix is plainly not positive definite, so that sweeps are of no use.</summary>
    public bool IsUsable => LargestEigenvalue > 0;

    public Triple* InverseBlock(int node) => inverse.Nodes + node;

    /// <summary>Smooths from x = 0.</summary>
    /// <returns>The residual b − A x, good until the next call.</returns>
    public NodeVector Before(NodeVector b, NodeVector x)
    {
        Scale(Omega(1), b, between);
        Sweep(Omega(2), b, between, x);
        Matrix.ForRows(workers, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (first, end) =>
        {
            Triple* load = b.Nodes, from = x.Nodes, to = between.Nodes;
            BlockRow[] rows = Matrix.Rows;
            for (int node = first; node < end; node++)
                to[node] = load[node] - rows[node].RoughlyTimes(from);
        });
        return between;
    }

    public void After(NodeVector b, NodeVector x)
    {
        Sweep(Omega(1), b, x, between);
        Sweep(Omega(2), b, between, x);
    }

    public void Dispose()
    {
        inverse.Dispose();
        between.Dispose();
    }

    // The polynomial of degree n has its roots at ρ sin²(kπ/(2n + 1)).
    private Vector256<double> Omega(int k) =>
        Vector256.Create(1 / (LargestEigenvalue * Math.Pow(double.SinPi(k / 5.0), 2)));

    private void Scale(Vector256<double> omega, NodeVector b, NodeVector x) =>
        Matrix.ForRows(workers, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (first, end) =>
        {
            Triple* load = b.Nodes, to = x.Nodes;
            for (int node = first; node < end; node++)
                to[node] = omega * load[node].MappedBy(InverseBlock(node));
        });

    private void Sweep(Vector256<double> omega, NodeVector b, NodeVector x, NodeVector next) =>
        Matrix.ForRows(workers, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (first, end) =>
        {
            Triple* load = b.Nodes, from = x.Nodes, to = next.Nodes;
            BlockRow[] rows = Matrix.Rows;
            for (int node = first; node < end; node++)
            {
                Triple residual = load[node] - rows[node].RoughlyTimes(from);
                to[node] = from[node] + omega * residual.MappedBy(InverseBlock(node));
            }
        });

    // Gauss-Jordan on the slots in use. The inverse is zero in the others.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Invert(int node, int width)
    {
        Triple block = Matrix.Rows[node].Block(Matrix.Rows[node].PlaceOf(node)), a = default;
        for (int r = 0; r < width; r++)
        {
            for (int c = 0; c < width; c++)
                a[r, c] = r == c ? (1 + DiagonalMargin) * block[r, c] : block[r, c];
        }
        for (int p = 0; p < width; p++)
        {
            double pivot = a[p, p];
            if (!(pivot > 0))
                return false;
            a[p, p] = 1;
            for (int c = 0; c < width; c++)
                a[p, c] /= pivot;
            for (int r = 0; r < width; r++)
            {
                if (r == p)
                    continue;
                (double factor, a[r, p]) = (a[r, p], 0);
                for (int c = 0; c < width; c++)
                    a[r, c] -= factor * a[p, c];
            }
        }
        *InverseBlock(node) = a;
        return true;
    }

    private double EstimateLargestEigenvalue(double[] diagonal)
    {
        using var lanczos = new ConjugateGradients(
            Matrix, isRough: true, (r, z) => Scale(Vector256<double>.One, r, z), workers);
        Matrix.ForRows(workers, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (first, end) =>
        {
            var random = new Random(first);
            for (int node = first; node < end; node++)
                lanczos.Residual.Nodes[node] = new Triple(Load(3 * node), Load(3 * node + 1), Load(3 * node + 2));

            Vector256<double> Load(int slot) =>
                Vector256.CreateScalar(Math.Sqrt(diagonal[slot]) * (random.NextDouble() - 0.5));
        });
        return lanczos.LargestEigenvalue(LanczosSteps);
    }
}
