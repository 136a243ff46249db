using MpcSolver.Model;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Analysis.Assembly;

/// <summary>Shares the grids among tasks, each of which sums its own grids' columns and waits for no other.</summary>
/// <remarks>
/// Each task gets a run of elements, and the grids that these reach first. An element on a frontier is computed by
/// every task that has one of its grids. All go in the order of assembly, so no sum depends on the sharing.
/// </remarks>
internal sealed class Territories
{
    // Work is counted in terms of element matrices, and even the smallest element costs as much as this many.
    private const int WorkPerElement = 32;

    // Less work than this is done before another thread has started.
    private const long LeastWork = 1 << 17;

    // Further tasks even out the threads' loads. With this much work in each, their frontiers are a small share.
    private const long AmpleWork = 1 << 25;
    private const int MostTasksPerThread = 4;

    private readonly int[] firstPlace;
    private readonly List<int>[] frontiers;

    public Territories(Connectivity elements, int threads)
    {
        long total = 0;
        for (int place = 0; place < elements.Count; place++)
            total += Work(elements, place);
        long rounds = threads == 1 ? 1 : Math.Clamp(total / (AmpleWork * threads), 1, MostTasksPerThread);
        int count = (int)Math.Min(rounds * threads, 1 + total / LeastWork);
        (firstPlace, frontiers) = (new int[count + 1], new List<int>[count]);
        OwnerOf = Buckets.Filled(elements.GridCount, -1);
        long done = 0;
        for (int task = 0, place = 0; task < count; firstPlace[++task] = place)
        {
            frontiers[task] = [];
            for (long share = total * (task + 1) / count; done < share; done += Work(elements, place++))
                Claim(elements.FirstDofs(place), place, task);
        }
    }

    public int Count => frontiers.Length;

    /// <summary>The task of each grid.</summary>
    public int[] OwnerOf { get; }

    /// <summary>The places of a task's own elements.</summary>
    public (int First, int End) Run(int task) => (firstPlace[task], firstPlace[task + 1]);

    /// <summary>The places, ascending, of later tasks' elements that reach its grids.</summary>
    public List<int> Frontier(int task) => frontiers[task];

    private static long Work(Connectivity elements, int place) =>
        WorkPerElement + (long)elements.Size(place) * elements.Size(place);

    private void Claim(ReadOnlySpan<int> dofs, int place, int task)
    {
        foreach (int dof in dofs)
        {
            ref int owner = ref OwnerOf[Dofs.GridOf(dof)];
            if (owner < 0)
                owner = task;
            else if (owner != task && (frontiers[owner] is not [.., var last] || last != place))
                frontiers[owner].Add(place);
        }
    }
}
