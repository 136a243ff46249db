using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>How stiffly a level's nodes are joined, and which groups are too unlike a mesh for multigrid.</summary>
internal sealed unsafe class Joints
{
    /// <summary>A group with this many times the mean number of neighbours, such as an RBE2's grid, is a hub.</summary>
    public const int HubRatio = 10;

    // An eliminated RBE3 with a stiff reference grid knots its grids together. Their joints add up to far more than a
    // mesh's, and would raise the eigenvalue that weakens the smoothing of every other grid.
    private const double KnotRatio = 2.5;

    private readonly double[] inverseDiagonal;

    public Joints(BlockMatrix matrix, Space space, Workers workers)
    {
        (Matrix, Space, GroupOf) = (matrix, space, Buckets.Owners(space.GroupStart));
        (Diagonal, inverseDiagonal) = (new double[3 * space.NodeCount], new double[3 * space.NodeCount + 1]);
        matrix.ForRows(workers, ReadDiagonal);
        double[] sums = new double[space.NodeCount];
        matrix.ForRows(workers, [MethodImpl(MethodImplOptions.AggressiveOptimization)] (first, end) =>
        {
            for (int node = first; node < end; node++)
            {
                for (int k = 0; k < matrix.Rows[node].Count; k++)
                    sums[node] += Math.Sqrt(Strength(node, k));
            }
        });

        double knot = KnotRatio * sums.Average(), hub = HubRatio * (1 + (double)matrix.BlockCount / space.NodeCount);
        IsKept = new bool[space.GroupCount];
        for (int node = 0; node < sums.Length; node++)
        {
            if (node >= space.FirstBorderNode || matrix.Rows[node].Count > hub || sums[node] > knot)
                IsKept[GroupOf[node]] = true;
        }
    }

    public BlockMatrix Matrix { get; }

    public Space Space { get; }

    /// <summary>By node.</summary>
    public int[] GroupOf { get; }

    /// <summary>By slot, and zero in the border.</summary>
    public double[] Diagonal { get; }

    /// <summary>The border, hubs and knots. They are not smoothed, and the next level gets them as they are.</summary>
    public bool[] IsKept { get; }

    /// <summary>Σ aᵢⱼ²/(aᵢᵢ aⱼⱼ) over a node's k-th block, which does not depend on units.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Strength(int node, int k)
    {
        var (x, y, z) = Matrix.Rows[node].Block(k);
        var other = Vector256.Create(inverseDiagonal, 3 * Matrix.Rows[node].Columns[k]);
        Vector256<double> sums = inverseDiagonal[3 * node] * (x * other * x)
            + inverseDiagonal[3 * node + 1] * (y * other * y) + inverseDiagonal[3 * node + 2] * (z * other * z);
        return sums[0] + sums[1] + sums[2];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadDiagonal(int first, int end)
    {
        for (int node = first; node < Math.Min(end, Space.FirstBorderNode); node++)
        {
            Triple block = Matrix.Rows[node].Block(Matrix.Rows[node].PlaceOf(node));
            for (int i = 0; i < Space.Widths[node]; i++)
            {
                if (block[i, i] > 0)
                    (Diagonal[3 * node + i], inverseDiagonal[3 * node + i]) = (block[i, i], 1 / block[i, i]);
            }
        }
    }
}
