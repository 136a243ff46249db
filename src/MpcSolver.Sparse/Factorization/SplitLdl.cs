using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Factorization;

/// <summary>A factor that leaves out the matrix's zeros, for as long as new values keep them.</summary>
/// <param name="suits">Whether the first factor has room for all of a matrix's nonzero entries.</param>
/// <param name="whole">Makes the factor of the whole pattern.</param>
internal sealed class SplitLdl(IFactorization split, Func<SymmetricMatrix, bool> suits, Func<IFactorization> whole)
    : IFactorization
{
    private IFactorization factor = split;
    private bool isSplit = true;

    public long Entries => factor.Entries;

    public int NegativePivots => factor.NegativePivots;

    public bool IsSingular => factor.IsSingular;

    public void Factor(SymmetricMatrix matrix, double[] pivotScale)
    {
        if (isSplit && !suits(matrix))
        {
            factor.Dispose();
            (factor, isSplit) = (whole(), false);
        }
        factor.Factor(matrix, pivotScale);
    }

    public void Solve(IReadOnlyList<double[]> columns) => factor.Solve(columns);

    public void Dispose() => factor.Dispose();
}
