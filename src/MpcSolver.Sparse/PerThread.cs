namespace MpcSolver.Sparse;

/// <summary>One workspace for each thread that asks.</summary>
/// <remarks>Unlike a <see cref="ThreadLocal{T}"/> it needs no disposing.</remarks>
internal sealed class PerThread<T>(Func<T> create)
    where T : class
{
    private readonly Lock gate = new();

    // By the threads' ids, which are small.
    private T?[] items = [];

    public T Own
    {
        get
        {
            int thread = Environment.CurrentManagedThreadId;
            T?[] known = items;
            return thread < known.Length && known[thread] is { } item ? item : Add(thread, create());
        }
    }

    private T Add(int thread, T item)
    {
        lock (gate)
        {
            if (thread >= items.Length)
                Array.Resize(ref items, thread + 1);
            return items[thread] = item;
        }
    }
}
