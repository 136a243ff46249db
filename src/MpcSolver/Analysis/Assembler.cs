using System.Runtime.Intrinsics;
using MpcSolver.Analysis.Assembly;
using MpcSolver.Elements;
using MpcSolver.Messages;
using MpcSolver.Model;
using MpcSolver.Sparse;
using MpcSolver.Sparse.Factorization;
using MpcSolver.Sparse.Storage;
using MpcSolver.Structure;

namespace MpcSolver.Analysis;

/// <summary>Sums the elements into K and F, in an order that does not depend on the number of threads.</summary>
internal static class Assembler
{
    // The loads of a batch of elements are computed side by side, into a buffer that stays in cache.
    private const int ValuesPerBatch = 1 << 17;
    private const int ElementsPerTask = 16;

    private const int ElementsPerReport = 1024;

    private delegate void Compute(Element element, Span<double> values);

    /// <summary>K over all components. Elements that are faulty go to the log.</summary>
    public static SymmetricMatrix Stiffness(StructuralModel model, MessageLog log, Workers workers) =>
        Matrix(model, Connectivity.Of(model, takesAll: false), ElementVectors.StiffnessAtGrids, log, workers);

    /// <summary>M over all components.</summary>
    public static SymmetricMatrix Mass(StructuralModel model, MessageLog log, Workers workers) => Matrix(
        model, Connectivity.Of(model, takesAll: true), (element, own) => element.MassAtGrids(model.Masses, own),
        log, workers);

    /// <summary>F: the loads at grids and the elements' work-equivalent forces.</summary>
    public static double[] Forces(StructuralModel model, LoadCase loads, MessageLog log, Workers workers)
    {
        if (!loads.ActsOnElements)
            return loads.Forces;
        Compute compute = (element, own) =>
        {
            element.Loads(loads, own);
            BodyForces.Add(element, loads, own);
        };

        IReadOnlyList<Element> elements = model.Elements;
        double[] forces = [.. loads.Forces], buffer = [];
        List<int> offsets = [];
        for (int first = 0; first < elements.Count; first += offsets.Count - 1)
        {
            offsets.Clear();
            offsets.Add(0);
            for (int i = first; i < elements.Count && offsets[^1] < ValuesPerBatch; i++)
                offsets.Add(offsets[^1] + elements[i].Size);
            if (buffer.Length < offsets[^1])
                buffer = new double[offsets[^1] + offsets[^1] / 8];
            int count = offsets.Count - 1;
            Span<double> Values(int i) => buffer.AsSpan(offsets[i], offsets[i + 1] - offsets[i]);

            var faults = new InputException?[count];
            workers.For((count + ElementsPerTask - 1) / ElementsPerTask, task =>
            {
                for (int i = task * ElementsPerTask; i < Math.Min(count, (task + 1) * ElementsPerTask); i++)
                    faults[i] = Try(compute, elements[first + i], Values(i));
            });
            for (int i = 0; i < count; i++)
            {
                if (faults[i] is { } fault)
                    log.Error(fault);
                elements[first + i].Scatter(Values(i), forces);
            }
        }
        return forces;
    }

    private static SymmetricMatrix Matrix(
        StructuralModel model, Connectivity elements, Compute compute, MessageLog log, Workers workers)
    {
        var pattern = new StiffnessPattern(elements, workers);
        var territories = new Territories(elements, workers.Threads);
        ProgressMeter? meter = workers.Progress is { } report ? new ProgressMeter(elements.Count, report) : null;
        InputException?[] faults = [];
        workers.For(territories.Count, task =>
        {
            double[] buffer = [];
            var (first, end) = territories.Run(task);
            for (int place = first; place < end; place++)
            {
                Add(place, task, ref buffer);
                if ((place + 1) % ElementsPerReport != 0)
                    continue;
                workers.Cancellation.ThrowIfCancellationRequested();
                meter?.Add(ElementsPerReport);
            }
            foreach (int place in territories.Frontier(task))
                Add(place, task, ref buffer);
        });
        foreach (InputException? fault in faults)
        {
            if (fault is not null)
                log.Error(fault);
        }
        return pattern.Matrix;

        void Add(int place, int task, ref double[] buffer)
        {
            ReadOnlySpan<int> dofs = elements.FirstDofs(place);
            int width = elements.Width(place), length = width * dofs.Length * width * dofs.Length;
            if (buffer.Length < length)
                buffer = new double[length];
            Span<double> matrix = buffer.AsSpan(0, length);
            bool isComputed = false;
            for (int node = 0; node < dofs.Length; node++)
            {
                if (territories.OwnerOf[Dofs.GridOf(dofs[node])] != task)
                    continue;
                if (!isComputed && Try(compute, model.Elements[elements.IndexInModel(place)], matrix) is { } fault)
                    Note(elements.IndexInModel(place), fault);
                isComputed = true;
                pattern.Add(dofs, width, node, matrix);
            }
        }

        void Note(int index, InputException fault)
        {
            lock (territories)
            {
                if (faults.Length == 0)
                    faults = new InputException?[elements.Count];
                faults[index] = fault;
            }
        }
    }

    private static InputException? Try(Compute compute, Element element, Span<double> values)
    {
        try
        {
            values.Clear();
            compute(element, values);
            if (AreFinite(values))
                return null;
            throw new InputException(Code.BadValue, element.Origin.Source,
                $"{element.Origin}: its stiffness or load overflows; check its grids, property and material");
        }
        catch (InputException fault)
        {
            values.Clear();
            return fault;
        }
    }

    // x − x has no bit set unless x is infinite or NaN.
    private static bool AreFinite(ReadOnlySpan<double> values)
    {
        Vector128<double> bits = default;
        for (int i = 0; i + 1 < values.Length; i += 2)
        {
            Vector128<double> pair = Vector128.LoadUnsafe(in values[i]);
            bits |= pair - pair;
        }
        return bits == default && (values.IsEmpty || double.IsFinite(values[^1]));
    }
}
