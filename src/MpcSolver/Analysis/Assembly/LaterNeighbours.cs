using MpcSolver.Model;
using MpcSolver.Sparse;
using MpcSolver.Sparse.Storage;

namespace MpcSolver.Analysis.Assembly;

/// <summary>For each grid, the later grids with which it shares an element, ascending.</summary>
internal sealed class LaterNeighbours
{
    private readonly Connectivity elements;
    private readonly int gridsPerRun;

    // The elements that meet at each grid, without those that have no other.
    private readonly int[] meetingStart, meeting;

    // The lists of each run of grids, one after another, and where each grid's ends.
    private readonly int[][] lists;
    private readonly int[] ends;

    public LaterNeighbours(Connectivity elements, Workers workers, int gridsPerRun)
    {
        (this.elements, this.gridsPerRun) = (elements, gridsPerRun);
        meetingStart = new int[elements.GridCount + 1];
        for (int place = 0; place < elements.Count; place++)
        {
            foreach (int dof in Joined(place))
                meetingStart[Dofs.GridOf(dof) + 1]++;
        }
        ends = Buckets.Accumulate(meetingStart);
        meeting = new int[meetingStart[^1]];
        for (int place = 0; place < elements.Count; place++)
        {
            foreach (int dof in Joined(place))
                meeting[ends[Dofs.GridOf(dof)]++] = place;
        }

        lists = new int[(elements.GridCount + gridsPerRun - 1) / gridsPerRun][];
        int shares = Math.Min(workers.Threads, lists.Length);
        workers.For(shares, share =>
        {
            int[] seenFrom = Buckets.Filled(elements.GridCount, -1);
            var found = new List<int>();
            for (int run = share; run < lists.Length; run += shares)
            {
                found.Clear();
                for (int grid = run * gridsPerRun; grid < Math.Min(seenFrom.Length, (run + 1) * gridsPerRun); grid++)
                    Find(grid, seenFrom, found);
                lists[run] = found.ToArray();
            }
        });
    }

    public ReadOnlySpan<int> Of(int grid)
    {
        var (run, place) = Math.DivRem(grid, gridsPerRun);
        return lists[run].AsSpan((place == 0 ? 0 : ends[grid - 1])..ends[grid]);
    }

    private ReadOnlySpan<int> Joined(int place) => elements.FirstDofs(place) is { Length: > 1 } dofs ? dofs : [];

    private void Find(int grid, int[] seenFrom, List<int> found)
    {
        int before = found.Count;
        for (int k = meetingStart[grid]; k < meetingStart[grid + 1]; k++)
        {
            foreach (int dof in elements.FirstDofs(meeting[k]))
            {
                int other = Dofs.GridOf(dof);
                if (other <= grid || seenFrom[other] == grid)
                    continue;
                seenFrom[other] = grid;
                found.Add(other);
            }
        }
        if (found.Count - before > 1)
            found.Sort(before, found.Count - before, null);
        ends[grid] = found.Count;
    }
}
