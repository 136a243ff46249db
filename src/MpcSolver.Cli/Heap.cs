using System.Runtime;

namespace MpcSolver.Cli;

/// <summary>Times the garbage collections of a process that solves one deck. No result depends on it.</summary>
/// <remarks>
/// Nearly all that a stage makes stays in use until its end, so collections within it cost time and free little.
/// </remarks>
internal sealed class Heap(long deckBytes)
{
    // A smaller deck is done before the first collection.
    private const long SmallestDeck = 100_000;

    // A smaller deck's cards are not worth a collection of their own.
    private const long SmallestDeckToCollect = 4_000_000;

    // What a modest analysis takes, in small objects and in arrays of 85 kB or more.
    private const long SmallAllowance = 12 << 20, LargeAllowance = 48 << 20;

    // No more of the memory is left uncollected.
    private const double ShareOfMemory = 1.0 / 16;

    public void BeforeReading()
    {
        if (deckBytes >= SmallestDeck)
            PutOffCollections(smallPerByte: 9, largePerByte: 4);
    }

    /// <summary>Frees the deck's text and cards for the analysis to use.</summary>
    public void AfterReading()
    {
        if (deckBytes >= SmallestDeckToCollect)
            PutOffCollections(smallPerByte: 2, largePerByte: 5);
    }

    // It collects once, and again as usual when so much has been allocated for each byte of the deck.
    private void PutOffCollections(int smallPerByte, int largePerByte)
    {
        long small = SmallAllowance + smallPerByte * deckBytes, large = LargeAllowance + largePerByte * deckBytes;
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
