using System.Runtime.CompilerServices;

namespace MpcSolver.Sparse.Kernels;

/// <summary>The arithmetic of the factorization, on strips: eight rows stored column after column.</summary>
internal abstract unsafe class DenseKernels
{
    /// <summary>Below this much work, compiling the vector kernels takes longer than they save.</summary>
    private const double FlopsWorthCompiling = 3e7;

    public static bool AreWorthCompiling(double flops) => flops >= FlopsWorthCompiling;

    public static DenseKernels For(double flops) => AreWorthCompiling(flops) ? Widest() : new ScalarKernels();

    /// <summary>Calls each kernel with nothing to do, so that the runtime compiles it now.</summary>
    public void Compile()
    {
        double* room = stackalloc double[Tile.Length];
        Multiply(room, 0, Tile.MaxStrips, room, 0, room, room);
        Multiply(room, 0, 1, room, 0, room, room);
        Scale(room, room, 0, room, 0, room);
        SubtractMultiples(room, room, room, 0, 0);
        Eliminate(room, room, room, room, 0);
        Scatter(room, null, 0, null, 0);
        SubtractTransposed(room, room, 0, room);
    }

    /// <summary>tile = A Bᵀ, for one to three strips of A and one of B, all <paramref name="depth"/> long.</summary>
    /// <param name="stride">From one strip of A to the next.</param>
    /// <param name="ahead">A strip to bring into the cache meanwhile. It need not exist.</param>
    public abstract void Multiply(double* a, int stride, int strips, double* b, int depth, double* tile, double* ahead);

    /// <summary>Subtracts a tile from a panel. Column j goes <c>columns[j]</c> values into each run's strip.</summary>
    public abstract void Scatter(double* tile, RowRun* runs, int runCount, int* columns, int columnCount);

    /// <summary>Solves X (L D)ᵀ = block − tile in place, for up to eight columns of one strip.</summary>
    /// <param name="scaled">The 8 × 8 diagonal block of L D.</param>
    /// <param name="inverse">The reciprocals of its pivots.</param>
    public abstract void Eliminate(double* block, double* tile, double* scaled, double* inverse, int columns);

    /// <summary>scaled = B D, where B is the upper strip from a lane on, then the lower strip up to it.</summary>
    public abstract void Scale(double* upper, double* lower, int lane, double* pivots, int columns, double* scaled);

    /// <summary>target −= Σ factors[i · stride] · rows[i], where the target and each row are eight values.</summary>
    public abstract void SubtractMultiples(double* target, double* rows, double* factors, int stride, int count);

    /// <summary>target −= stripᵀ · rows, for eight rows and a target row to each column, all of eight values.</summary>
    public abstract void SubtractTransposed(double* target, double* strip, int columns, double* rows);

    // Inlined, its tests of the processor would keep the caller from being compiled ahead of time.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static DenseKernels Widest() =>
        Avx512Kernels.IsSupported ? new Avx512Kernels()
        : Avx2Kernels.IsSupported ? new Avx2Kernels()
        : new PortableKernels();
}
