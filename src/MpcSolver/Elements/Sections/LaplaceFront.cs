using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MpcSolver.Model;

namespace MpcSolver.Elements.Sections;

/// <summary>Solves K φ = f on a section for three loads, eliminating each node once its last cell is in.</summary>
/// <remarks>
/// Only the nodes on the front have a row, each in a slot that a later node takes over. A constant φ takes no load, so
/// each pivot is minus the sum of its row, and the last node is held at 0.
/// <para>
/// B. M. Irons, "A frontal solution program for finite element analysis", International Journal for Numerical Methods
/// in Engineering 2 (1970), 5–32.
/// </para>
/// </remarks>
internal sealed unsafe class LaplaceFront : IDisposable
{
    // A row is whole vectors of so many values. The first vector holds its loads, and the others a term for each slot.
    private const int Lanes = 4;

    private readonly SectionMesh mesh;
    private readonly int[] lastCell, slotOf, eliminated;
    private readonly int stride;

    // The terms left of the diagonal. Those from the diagonal on are never read.
    private readonly double[] front;

    // Each eliminated node's whole row, over its pivot.
    private readonly double[] pivotRows;

    private int count;

    public LaplaceFront(SectionMesh mesh)
    {
        this.mesh = mesh;
        (lastCell, slotOf, eliminated) = (new int[mesh.NodeCount], new int[mesh.NodeCount], new int[mesh.NodeCount]);
        int slots = (AssignSlots() + Lanes - 1) / Lanes * Lanes;
        stride = Lanes + slots;
        front = new double[slots * stride];
        pivotRows = ArrayPool<double>.Shared.Rent(mesh.NodeCount * stride);
    }

    /// <summary>fᵢ · φⱼ, the work of each load on each solution. It is complete after the last cell.</summary>
    public Symmetric3 Work { get; private set; }

    /// <summary>Takes the mesh's next cell.</summary>
    /// <param name="coupling">Its terms of K below the diagonal, row after row.</param>
    /// <param name="loads">The three loads on each of its nodes.</param>
    public void Add(int cell, ReadOnlySpan<double> coupling, ReadOnlySpan<Vec3> loads)
    {
        ReadOnlySpan<int> nodes = mesh.NodesOf(cell);
        for (int a = 0, term = 0; a < nodes.Length; a++)
        {
            int slot = slotOf[nodes[a]];
            loads[a].AddTo(front, slot * stride);
            foreach (int node in nodes[..a])
            {
                int other = slotOf[node];
                front[Math.Max(slot, other) * stride + Lanes + Math.Min(slot, other)] += coupling[term++];
            }
        }

        // The centre goes first, while it is joined to eight nodes only.
        Eliminate(nodes[SectionCell.Centre]);
        foreach (int node in nodes)
        {
            if (lastCell[node] == cell && node != nodes[SectionCell.Centre] && count < mesh.NodeCount - 1)
                Eliminate(node);
        }
    }

    /// <summary>φ of the first load at each node, by back-substitution.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] FirstSolution()
    {
        double[] solution = new double[mesh.NodeCount];
        fixed (double* rows = pivotRows, inSlot = new double[stride])
        {
            for (int step = count - 1; step >= 0; step--)
            {
                double* row = rows + step * stride;
                Vector256<double> sums = default;
                for (int i = Lanes; i < stride; i += Lanes)
                    sums += Vector256.Load(row + i) * Vector256.Load(inSlot + i);
                int node = eliminated[step];
                solution[node] = inSlot[Lanes + slotOf[node]] = row[0] - (sums[0] + sums[1] + (sums[2] + sums[3]));
            }
        }
        return solution;
    }

    public void Dispose() => ArrayPool<double>.Shared.Return(pivotRows);

    // Nodes are numbered as the cells meet them. Returns the number of slots.
    private int AssignSlots()
    {
        for (int cell = 0; cell < mesh.Cells.Length; cell++)
        {
            foreach (int node in mesh.NodesOf(cell))
                lastCell[node] = cell;
        }
        int[] free = new int[mesh.NodeCount];
        int used = 0;
        for (int cell = 0, next = 0, freed = 0; cell < mesh.Cells.Length; cell++)
        {
            foreach (int node in mesh.NodesOf(cell))
            {
                if (node == next)
                    slotOf[next++] = freed > 0 ? free[--freed] : used++;
            }
            foreach (int node in mesh.NodesOf(cell))
            {
                if (lastCell[node] == cell)
                    free[freed++] = slotOf[node];
            }
        }
        return used;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Eliminate(int node)
    {
        nint width = stride;
        fixed (double* row = &pivotRows[count * stride], rows = front)
        {
            eliminated[count++] = node;
            double inverse = 1 / TakeRow(rows, slotOf[node], row);
            Vec3 loads = new(row[0], row[1], row[2]), solved = inverse * loads;
            Work = new Symmetric3(Work.X + loads.X * solved, Work.Y + loads.Y * solved, Work.Z + loads.Z * solved);

            // Four slots at a time, whose rows end in the same vector.
            for (nint last = Lanes; last < width; last += Lanes)
            {
                Vector256<double> factors = inverse * Vector256.Load(row + last);
                if (factors == Vector256<double>.Zero)
                    continue;
                Vector256<double> a = Vector256.Create(factors[0]), b = Vector256.Create(factors[1]);
                Vector256<double> c = Vector256.Create(factors[2]), d = Vector256.Create(factors[3]);
                for (double* from = row, to = rows + (last - Lanes) * width; from <= row + last; from += Lanes)
                {
                    Vector256<double> terms = Vector256.Load(from);
                    (Vector256.Load(to) - a * terms).Store(to);
                    (Vector256.Load(to + width) - b * terms).Store(to + width);
                    (Vector256.Load(to + 2 * width) - c * terms).Store(to + 2 * width);
                    (Vector256.Load(to + 3 * width) - d * terms).Store(to + 3 * width);
                    to += Lanes;
                }
            }
            for (nint i = 0; i < width; i += Lanes)
                (inverse * Vector256.Load(row + i)).Store(row + i);
        }
    }

    // Moves a slot's row and column out of the front, and returns its pivot.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double TakeRow(double* rows, int slot, double* row)
    {
        double* left = rows + slot * stride, below = left + Lanes + slot;
        for (int i = 0; i < Lanes + slot; i += Lanes)
        {
            Vector256.Load(left + i).Store(row + i);
            Vector256<double>.Zero.Store(left + i);
        }
        row[Lanes + slot] = 0;
        for (int i = Lanes + slot + 1; i < stride; i++)
        {
            below += stride;
            row[i] = *below;
            *below = 0;
        }
        Vector256<double> sums = default;
        for (int i = Lanes; i < stride; i += Lanes)
            sums += Vector256.Load(row + i);
        return -(sums[0] + sums[1] + (sums[2] + sums[3]));
    }
}
