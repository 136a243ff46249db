using MpcSolver.Model;

namespace MpcSolver.Constraints.Ties;

/// <summary>A tree of boxes over some elements, which finds the nearest one in logarithmic time.</summary>
internal sealed class HostTree
{
    // Distances that agree to this share are equal but for the last digits of the coordinates.
    private const double SameDistance = 1e-9;

    private readonly List<Host> hosts;
    private readonly int[] order;
    private readonly Box[] nodes;
    private readonly int[] lowestIds;
    private readonly HashSet<int> gridIndices;

    /// <param name="hosts">At least one.</param>
    public HostTree(List<Host> hosts)
    {
        this.hosts = hosts;
        var boxes = new Box[hosts.Count];
        gridIndices = new HashSet<int>(2 * hosts.Count);
        for (int i = 0; i < boxes.Length; i++)
        {
            boxes[i] = hosts[i].Bounds();
            foreach (Grid grid in hosts[i].Cell.Grids)
                gridIndices.Add(grid.Index);
        }
        var tree = new BoxTree(boxes);
        (order, nodes) = (tree.Order, tree.Nodes);
        lowestIds = new int[nodes.Length];
        FindLowestId(BoxTree.Root, order);
    }

    /// <summary>True if the grid belongs to one of the elements.</summary>
    public bool Has(Grid grid) => gridIndices.Contains(grid.Index);

    /// <summary>Of equally near elements it takes the lowest id, so that turning the model changes nothing.</summary>
    /// <param name="needsSpin">The rotation of a solid's or a membrane's material is wanted there too.</param>
    public Projection Nearest(Vec3 point, bool needsSpin = false)
    {
        Projection? best = null;
        Search(BoxTree.Root, order, point, needsSpin, ref best);
        return best!.Value;
    }

    private int FindLowestId(int node, ReadOnlySpan<int> run) => lowestIds[node] = run.Length == 1
        ? hosts[run[0]].Element.Id
        : Math.Min(
            FindLowestId(2 * node, run[..(run.Length / 2)]), FindLowestId(2 * node + 1, run[(run.Length / 2)..]));

    private void Search(int node, ReadOnlySpan<int> run, Vec3 point, bool needsSpin, ref Projection? best)
    {
        if (run.Length == 1)
        {
            var candidate = Projection.Of(point, hosts[run[0]]);
            if (MayBeat(best, candidate.Distance, lowestIds[node], needsSpin))
                best = candidate;
            return;
        }
        double toLower = nodes[2 * node].DistanceTo(point), toUpper = nodes[2 * node + 1].DistanceTo(point);
        for (int turn = 0; turn < 2; turn++)
        {
            bool isLower = toLower <= toUpper == (turn == 0);
            int child = isLower ? 2 * node : 2 * node + 1, half = run.Length / 2;
            if (MayBeat(best, isLower ? toLower : toUpper, lowestIds[child], needsSpin))
                Search(child, isLower ? run[..half] : run[half..], point, needsSpin, ref best);
        }
    }

    private static bool MayBeat(Projection? best, double distance, int id, bool needsSpin)
    {
        if (best is not { Host: var host } known)
            return true;
        // All the elements that a point lies on give it the same translation, unless they bow.
        bool isChoiceFelt = needsSpin || host.HasRotations || known.Distance > host.Noise;
        double margin = host.Noise + SameDistance * known.Distance;
        return isChoiceFelt && id < host.Element.Id
            ? distance <= known.Distance + margin
            : distance < known.Distance - margin;
    }
}
