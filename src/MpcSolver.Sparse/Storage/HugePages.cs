using System.Runtime.InteropServices;

namespace MpcSolver.Sparse.Storage;

/// <summary>
/// Asks Linux for pages of 2 MB, which make first touches several times cheaper. It is free to decline.
/// </summary>
internal static unsafe partial class HugePages
{
    public const int Size = 2 << 20;

    private const int AdviseHugePages = 14;

    public static bool AreWorthAsking(long bytes) => bytes >= 2 * Size && OperatingSystem.IsLinux();

    /// <summary>Covers the whole pages within a range.</summary>
    public static void Ask(void* start, long bytes)
    {
        long first = ((long)start + Size - 1) & -Size, end = ((long)start + bytes) & -Size;
        if (AreWorthAsking(bytes))
            _ = Advise((void*)first, (nuint)(end - first), AdviseHugePages);
    }

    /// <summary>An array whose memory is still untouched, so that the threads that fill it share that cost.</summary>
    public static T[] UninitialisedArray<T>(int length)
        where T : unmanaged
    {
        T[] items = GC.AllocateUninitializedArray<T>(length);
        if (AreWorthAsking((long)length * sizeof(T)))
        {
            fixed (T* start = items)
                Ask(start, (long)length * sizeof(T));
        }
        return items;
    }

    [LibraryImport("libc", EntryPoint = "madvise")]
    private static partial int Advise(void* start, nuint bytes, int advice);
}
