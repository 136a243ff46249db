using MpcSolver.Benchmarks.Models;
using MpcSolver.Benchmarks.Running;

namespace MpcSolver.Benchmarks.Targets;

/// <summary>Checks a block that is too costly to factor, by Richardson's extrapolation from three small ones.</summary>
/// <remarks>
/// Block n is one body, n times as large and meshed n times as finely. So n times its deflection is d(n) = a − b / nᵖ.
/// Each doubling of n then changes d by the same share of the change before.
/// </remarks>
internal static class BlockConvergence
{
    private const int Coarsest = 6;

    // The one power leaves out 5e-5 of block 48's deflection, and about twice that in the limit.
    private const double Tolerance = 3e-4;

    public static void Check(Bench bench, Block block)
    {
        double first = Scaled(Coarsest), second = Scaled(2 * Coarsest), third = Scaled(4 * Coarsest);
        double share = (third - second) / (second - first), limit = first + (second - first) / (1 - share);
        double predicted = limit - (limit - first) * Math.Pow(share, Math.Log2((double)block.Size / Coarsest));
        bench.Check(block, predicted / block.Size, "extrapolation from coarser blocks", Tolerance);

        double Scaled(int size) => size * bench.Solve(new Block(size), solver: "direct").Deflection;
    }
}
