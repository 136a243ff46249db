using MpcSolver.Sparse.Storage;

namespace MpcSolver.Sparse.Multigrid;

/// <summary>Hands out runs of words, one after another, from memory outside the managed heap.</summary>
internal sealed unsafe class Slabs : IDisposable
{
    // In words. Slabs grow, so that a small matrix takes little room and a large one gets huge pages.
    private const long FirstSlab = 1 << 15, LargestSlab = 1 << 23;

    private readonly List<NativeBuffer> slabs = [];
    private long length, used;

    public uint* Take(long words)
    {
        if (used + words > length)
        {
            (length, used) = (Math.Max(words, Math.Clamp(16 * length, FirstSlab, LargestSlab)), 0);
            MemoryBudget.Require(sizeof(uint) * length);
            slabs.Add(new NativeBuffer((length + 1) / 2));
        }
        used += words;
        return (uint*)slabs[^1].Start + used - words;
    }

    public void Dispose() => slabs.ForEach(slab => slab.Dispose());
}
