using System.Buffers;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using MpcSolver.Model;

namespace MpcSolver.Elements.Sections;

/// <summary>Solves K φ = f on a section for three loads, eliminating each node as soon as its last cell is in.</summary>
/// <remarks>
/// Only the nodes on the front have a row, each in a slot that a later node takes over. A constant φ takes no load, so
/// each pivot is minus the sum of its row, and the last node is held at 0.
/// <para>
/// B. M. Irons, "A frontal solution program for finite element analysis", International Journal for Numerical Methods
/// in Engineering 2 (1970), 5–32.
/// </para>
/// </remarks>
internal sealed class LaplaceFront : IDisposable
{
    // A row is whole vectors of so many values. The first vector holds its loads, and the others a term for each slot.
    private const int Lanes = 4;

    private readonly SectionMesh mesh;
    private readonly int[] lastCell, slotOf, eliminated;
    private readonly int slots, stride;

    // The terms left of the diagonal. Those from the diagonal on are never read.
    private readonly double[] front;

    // Each eliminated node's whole row, over its pivot.
    private readonly double[] pivotRows;

    private int count;

    public LaplaceFront(SectionMesh mesh)
    {
        this.mesh = mesh;
        (lastCell, slotOf, eliminated) = (new int[mesh.NodeCount], new int[mesh.NodeCount], new int[mesh.NodeCount]);
        slots = AssignSlots();
        stride = Lanes + (slots + Lanes - 1) / Lanes * Lanes;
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
            foreach (int other in nodes[..a])
                front[Math.Max(slot, slotOf[other]) * stride + Lanes + Math.Min(slot, slotOf[other])] += coupling[term++];
        }
        foreach (int node in nodes)
        {
            if (lastCell[node] == cell && count < mesh.NodeCount - 1)
                Eliminate(node);
        }
    }

    /// <summary>φ of the first load at each node, by back-substitution.</summary>
    public double[] FirstSolution()
    {
        double[] solution = new double[mesh.NodeCount], inSlot = new double[slots];
        for (int step = count - 1; step >= 0; step--)
        {
            ReadOnlySpan<double> row = pivotRows.AsSpan(step * stride + Lanes, inSlot.Length);
            double value = pivotRows[step * stride];
            for (int slot = 0; slot < inSlot.Length; slot++)
                value -= row[slot] * inSlot[slot];
            solution[eliminated[step]] = inSlot[slotOf[eliminated[step]]] = value;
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
        Span<double> row = pivotRows.AsSpan(count * stride, stride);
        eliminated[count++] = node;
        double inverse = 1 / TakeRow(slotOf[node], row);
        Vec3 loads = Vec3.At(row, 0), solved = inverse * loads;
        Work = new Symmetric3(Work.X + loads.X * solved, Work.Y + loads.Y * solved, Work.Z + loads.Z * solved);

        Span<Vector256<double>> pivotRow = MemoryMarshal.Cast<double, Vector256<double>>(row);
        Span<Vector256<double>> rows = MemoryMarshal.Cast<double, Vector256<double>>(front.AsSpan());
        for (int slot = 0; slot < slots; slot++)
        {
            if (row[Lanes + slot] == 0)
                continue;
            var factor = Vector256.Create(inverse * row[Lanes + slot]);
            Span<Vector256<double>> target = rows.Slice(slot * pivotRow.Length, 1 + (slot + Lanes - 1) / Lanes);
            for (int i = 0; i < target.Length; i++)
                target[i] -= factor * pivotRow[i];
        }
        foreach (ref Vector256<double> terms in pivotRow)
            terms *= inverse;
    }

    // Moves a slot's row and column out of the front, and returns its pivot.
    private double TakeRow(int slot, Span<double> row)
    {
        Span<double> left = front.AsSpan(slot * stride, Lanes + slot);
        row.Clear();
        left.CopyTo(row);
        left.Clear();
        double pivot = 0;
        foreach (double term in row.Slice(Lanes, slot))
            pivot -= term;
        for (int below = slot + 1; below < slots; below++)
        {
            ref double term = ref front[below * stride + Lanes + slot];
            pivot -= row[Lanes + below] = term;
            term = 0;
        }
        return pivot;
    }
}
