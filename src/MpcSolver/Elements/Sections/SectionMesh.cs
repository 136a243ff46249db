namespace MpcSolver.Elements.Sections;

/// <summary>Biquadratic cells on an outline, which shrink towards its corners, where stresses are singular.</summary>
/// <remarks>The cells are listed as a wave from one corner meets them, so that few nodes lie on its front.</remarks>
internal sealed class SectionMesh
{
    // Cells start at a tenth of the thinnest wall, and grow fourfold up to a fifth of the section. J is then within 1%.
    private const double FirstCellOfWall = 0.1, Growth = 4, LargestCellOfSize = 0.2;

    // Edges closer than this share of the section are one edge, computed twice. The thinnest wall is far wider.
    private const double SameEdge = 1e-9;

    // Graded cells that cover this share of a span are stretched to fill it, so that no sliver is added.
    private const double NearlyCovered = 0.99;

    private readonly int[] nodes;

    public SectionMesh(Outline outline)
    {
        double[] ys = Lines(outline, outline.Plates.SelectMany(plate => new[] { plate.Bottom, plate.Top }));
        double[] zs = Lines(outline, outline.Plates.SelectMany(plate => new[] { plate.Left, plate.Right }));
        List<int> places = Wave(outline, ys, zs);
        (Cells, nodes) = (new SectionCell[places.Count], new int[SectionCell.Nodes * places.Count]);

        // Each node's number plus one, on a lattice of half cells.
        int[] numbers = new int[4 * ys.Length * zs.Length];
        for (int cell = 0; cell < Cells.Length; cell++)
        {
            int i = places[cell] / zs.Length, j = places[cell] % zs.Length;
            Cells[cell] = new SectionCell(
                new Plate(zs[j], zs[j + 1], ys[i], ys[i + 1]), outline.Narrowing(ys[i]), outline.Narrowing(ys[i + 1]));
            for (int k = 0; k < SectionCell.Nodes; k++)
            {
                ref int number = ref numbers[(2 * i + k / 3) * 2 * zs.Length + 2 * j + k % 3];
                if (number == 0)
                    number = ++NodeCount;
                nodes[SectionCell.Nodes * cell + k] = number - 1;
            }
        }
    }

    public SectionCell[] Cells { get; }

    public int NodeCount { get; }

    public ReadOnlySpan<int> NodesOf(int cell) => nodes.AsSpan(SectionCell.Nodes * cell, SectionCell.Nodes);

    // The places i × zs.Length + j of the cells that have material, breadth first. A cell in a corner of the front
    // jumps the queue, which keeps the front straight.
    private static List<int> Wave(Outline outline, double[] ys, double[] zs)
    {
        bool[] isWaiting = new bool[ys.Length * zs.Length];
        for (int i = 0; i < ys.Length - 1; i++)
        {
            for (int j = 0; j < zs.Length - 1; j++)
                isWaiting[i * zs.Length + j] = outline.Contains((ys[i] + ys[i + 1]) / 2, (zs[j] + zs[j + 1]) / 2);
        }

        List<int> places = [], queue = [Array.IndexOf(isWaiting, true)], corners = [];
        bool[] isQueued = new bool[isWaiting.Length];
        for (int next = 0; next < queue.Count;)
        {
            int place = corners.Count > 0 ? corners[^1] : queue[next++];
            if (corners.Count > 0)
                corners.RemoveAt(corners.Count - 1);
            if (!isWaiting[place])
                continue;
            isWaiting[place] = false;
            places.Add(place);
            Reach(place - zs.Length);
            Reach(place - 1);
            Reach(place + 1);
            Reach(place + zs.Length);
        }
        return places;

        void Reach(int place)
        {
            if (place < 0 || !isWaiting[place])
                return;
            (isQueued[place] ? corners : queue).Add(place);
            isQueued[place] = true;
        }
    }

    // The plates' edges, with graded lines between them.
    private static double[] Lines(Outline outline, IEnumerable<double> edges)
    {
        double[] sorted = [.. edges];
        Array.Sort(sorted);
        double size = sorted[^1] - sorted[0], first = FirstCellOfWall * outline.ThinnestWall;
        double largest = LargestCellOfSize * size;
        List<double> lines = [sorted[0]];
        foreach (double to in sorted)
        {
            double from = lines[^1], half = (to - from) / 2;
            if (half < SameEdge * size)
                continue;
            List<double> reach = [0];
            for (double step = first; reach[^1] < NearlyCovered * half; step = Math.Min(Growth * step, largest))
                reach.Add(reach[^1] + step);
            double fit = half / reach[^1];
            for (int i = 1; i < reach.Count; i++)
                lines.Add(from + fit * reach[i]);
            for (int i = reach.Count - 2; i >= 0; i--)
                lines.Add(to - fit * reach[i]);
        }
        return [.. lines];
    }
}
