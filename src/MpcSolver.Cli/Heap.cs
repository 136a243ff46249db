using MpcSolver.Sparse.Storage;

namespace MpcSolver.Cli;

/// <summary>Readies the process's memory for one deck. No result depends on it.</summary>
/// <remarks>
/// Nearly all that reading and assembly make stays in use, so early collections cost time and free little. They are
/// put off, which also has the runtime claim that memory in one piece, so that Linux can give it in huge pages.
/// </remarks>
internal static class Heap
{
    /// <summary>A smaller deck is done before the first collection.</summary>
    private const long SmallestDeck = 100_000;

    // What reading takes, in small objects and in arrays of 85 kB or more, and what a modest analysis takes of each.
    private const long SmallPerDeckByte = 5, LargePerDeckByte = 3;
    private const long Least = 48 << 20;

    /// <summary>So much of the memory may lie uncollected.</summary>
    private const double ShareOfMemory = 1.0 / 16;

    public static void PrepareFor(long deckBytes)
    {
        if (deckBytes < SmallestDeck)
            return;
        long small = Least + SmallPerDeckByte * deckBytes, large = Least + LargePerDeckByte * deckBytes;
        if (small + large > ShareOfMemory * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
            return;
        HugePages.AskForHeap();
        GC.TryStartNoGCRegion(small + large, large);
    }
}
