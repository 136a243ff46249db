using System.Runtime;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Cli;

/// <summary>Times the garbage collections of a process that solves one deck. No result depends on it.</summary>
/// <remarks>
/// Nearly all that a stage makes stays in use until its end, so collections within it cost time and free little. They
/// are put off, which also has the runtime claim that memory in one piece, so that Linux can give it in huge pages.
/// </remarks>
internal sealed class Heap(long deckBytes)
{
    // A smaller deck is done before the first collection.
    private const long SmallestDeck = 100_000;

    // A smaller deck's cards are not worth a collection of their own.
    private const long SmallestDeckToCollect = 4_000_000;

    // What a modest analysis takes, in small objects and again in arrays of 85 kB or more.
    private const long Allowance = 48 << 20;

    // No more of the memory is left uncollected.
    private const double ShareOfMemory = 1.0 / 16;

    public void BeforeReading()
    {
        if (deckBytes < SmallestDeck)
            return;
        HugePages.AskForHeap();
        PutOffCollections(smallPerByte: 9, largePerByte: 4);
    }

    /// <summary>Frees the deck's text and cards for the analysis to use.</summary>
    public void AfterReading()
    {
        if (deckBytes >= SmallestDeckToCollect)
            PutOffCollections(smallPerByte: 2, largePerByte: 6);
    }

    // It collects once, and again as usual when so much has been allocated for each byte of the deck.
    private void PutOffCollections(int smallPerByte, int largePerByte)
    {
        long small = Allowance + smallPerByte * deckBytes, large = Allowance + largePerByte * deckBytes;
        try
        {
            if (GCSettings.LatencyMode == GCLatencyMode.NoGCRegion)
                GC.EndNoGCRegion();
            if (small + large <= ShareOfMemory * GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)
                GC.TryStartNoGCRegion(small + large, large);
        }
        catch (Exception refusal) when (refusal is InvalidOperationException or ArgumentOutOfRangeException)
        {
            // Another thread has just used up the allowance, or the runtime's settings forbid so large a one.
        }
    }
}
