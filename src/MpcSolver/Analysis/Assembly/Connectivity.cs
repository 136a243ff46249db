using System.Runtime.CompilerServices;
using MpcSolver.Elements;
using MpcSolver.Model;
using MpcSolver.Structure;

namespace MpcSolver.Analysis.Assembly;

/// <summary>The components that each element joins, as plain numbers, in the order of assembly.</summary>
/// <remarks>
/// That is the order of the ids, unless they jump about the mesh, as a mesher's often do. The elements then follow a
/// curve that fills space, so that each finds its grids' columns still in the cache.
/// </remarks>
internal sealed class Connectivity
{
    // The columns that so many elements add to stay in the cache.
    private const int ElementsInCache = 1024;

    // A sweep through bricks, layer by layer, comes back to a grid that has left the cache on one visit in eight.
    private const double MostColdShare = 0.3;

    private const int BitsPerAxis = 10;

    private readonly int[] start, firstDofs;
    private readonly byte[] widths;

    // For each place in this order, the element's index in the model; null if they are the same.
    private readonly int[]? indices;

    private Connectivity(int gridCount, int[] start, int[] firstDofs, byte[] widths, int[]? indices) =>
        (GridCount, this.start, this.firstDofs, this.widths, this.indices) =
        (gridCount, start, firstDofs, widths, indices);

    public int GridCount { get; }

    public int Count => widths.Length;

    /// <param name="takesAll">If false, an element without stiffness joins nothing.</param>
    public static Connectivity Of(StructuralModel model, bool takesAll)
    {
        IReadOnlyList<Element> elements = model.Elements;
        int[] start = new int[elements.Count + 1];
        byte[] widths = new byte[elements.Count];
        for (int e = 0; e < widths.Length; e++)
        {
            Element element = elements[e];
            start[e + 1] = start[e] + (takesAll || element.HasStiffness ? element.Grids.Length : 0);
            widths[e] = (byte)element.Width;
        }
        int[] firstDofs = new int[start[^1]];
        for (int e = 0; e < widths.Length; e++)
        {
            Element element = elements[e];
            for (int k = start[e], node = 0; k < start[e + 1]; k++, node++)
                firstDofs[k] = element.FirstDof(node);
        }
        var byId = new Connectivity(model.Grids.Count, start, firstDofs, widths, indices: null);
        return byId.JumpsAbout() ? byId.InOrder(byId.AlongCurve(model)) : byId;
    }

    /// <summary>The first component that an element joins at each of its grids.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<int> FirstDofs(int place) => new(firstDofs, start[place], start[place + 1] - start[place]);

    public int Width(int place) => widths[place];

    public int Size(int place) => widths[place] * (start[place + 1] - start[place]);

    public int IndexInModel(int place) => indices is null ? place : indices[place];

    private bool JumpsAbout()
    {
        int[] lastVisit = new int[GridCount];
        int cold = 0;
        for (int place = 1; place < Count; place++)
        {
            foreach (int dof in FirstDofs(place))
            {
                ref int last = ref lastVisit[Dofs.GridOf(dof)];
                cold += last > 0 & place - last > ElementsInCache ? 1 : 0;
                last = place;
            }
        }
        return cold > MostColdShare * firstDofs.Length;
    }

    // By each element's first grid, on Morton's curve.
    private int[] AlongCurve(StructuralModel model)
    {
        var (centre, size) = model.Extent;
        long[] keys = new long[Count];
        for (int place = 0; place < keys.Length; place++)
        {
            Vec3 at = FirstDofs(place) is [var dof, ..] ? (model.GridOf(dof).Position - centre) / size : default;
            keys[place] = (Spread(at.X) << 2 | Spread(at.Y) << 1 | Spread(at.Z)) << 32 | (uint)place;
        }
        Array.Sort(keys);
        int[] order = new int[keys.Length];
        for (int place = 0; place < order.Length; place++)
            order[place] = (int)keys[place];
        return order;
    }

    // The leading bits of a coordinate between −½ and ½, with two zeros after each.
    private static long Spread(double coordinate)
    {
        long cell = (long)((coordinate + 0.5) * (1 << BitsPerAxis)), spread = 0;
        for (int bit = 0; bit < BitsPerAxis; bit++)
            spread |= (cell >> bit & 1) << 3 * bit;
        return spread;
    }

    private Connectivity InOrder(int[] order)
    {
        var sorted = new Connectivity(
            GridCount, new int[start.Length], new int[firstDofs.Length], new byte[Count], order);
        for (int place = 0; place < order.Length; place++)
        {
            ReadOnlySpan<int> dofs = FirstDofs(order[place]);
            dofs.CopyTo(sorted.firstDofs.AsSpan(sorted.start[place]));
            (sorted.start[place + 1], sorted.widths[place]) = (sorted.start[place] + dofs.Length, widths[order[place]]);
        }
        return sorted;
    }
}
