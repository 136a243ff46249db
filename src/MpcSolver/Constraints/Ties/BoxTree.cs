using MpcSolver.Model;

namespace MpcSolver.Constraints.Ties;

/// <summary>A tree over some boxes, which finds those near a place in logarithmic time.</summary>
/// <remarks>Node k holds a run of <see cref="Order"/>, and its children 2k and 2k + 1 hold that run's halves.</remarks>
internal sealed class BoxTree
{
    public const int Root = 1;

    public BoxTree(Box[] boxes)
    {
        Order = [.. Enumerable.Range(0, boxes.Length)];
        Nodes = new Box[4 << int.Log2(Math.Max(1, boxes.Length - 1))];
        if (boxes.Length > 0)
            Build(Root, Order, boxes, Array.ConvertAll(boxes, box => box.Centre), new double[boxes.Length]);
    }

    /// <summary>The places of the boxes, leaf by leaf.</summary>
    public int[] Order { get; }

    /// <summary>The box around each node's run.</summary>
    public Box[] Nodes { get; }

    /// <summary>Fills a list with the places, ascending, of the boxes that meet a given one.</summary>
    public void FindMeeting(in Box box, List<int> found)
    {
        found.Clear();
        if (Order.Length > 0)
            Collect(Root, Order, box, found);
        found.Sort();
    }

    private void Build(int node, Span<int> run, Box[] boxes, Vec3[] centres, double[] keys)
    {
        if (run.Length == 1)
        {
            Nodes[node] = boxes[run[0]];
            return;
        }
        Box spread = Box.Around(centres[run[0]]);
        foreach (int place in run)
            spread = spread.With(Box.Around(centres[place]));
        for (int i = 0, axis = spread.LongestAxis; i < run.Length; i++)
            keys[i] = centres[run[i]][axis];
        keys.AsSpan(0, run.Length).Sort(run);
        Build(2 * node, run[..(run.Length / 2)], boxes, centres, keys);
        Build(2 * node + 1, run[(run.Length / 2)..], boxes, centres, keys);
        Nodes[node] = Nodes[2 * node].With(Nodes[2 * node + 1]);
    }

    private void Collect(int node, ReadOnlySpan<int> run, in Box box, List<int> found)
    {
        if (!Nodes[node].Meets(box))
            return;
        if (run.Length == 1)
        {
            found.Add(run[0]);
            return;
        }
        Collect(2 * node, run[..(run.Length / 2)], box, found);
        Collect(2 * node + 1, run[(run.Length / 2)..], box, found);
    }
}
