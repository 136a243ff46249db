using System.Runtime.InteropServices;
using MpcSolver.Analysis;
using MpcSolver.Cards;
using MpcSolver.Deck;
using MpcSolver.Messages;
using MpcSolver.Methods;
using MpcSolver.Sparse;
using MpcSolver.Sparse.Storage;
using MpcSolver.Structure;

namespace MpcSolver.Benchmarks.Peers;

/// <summary>Stands in for the solver, saves the first system that it is given, and ends the analysis there.</summary>
/// <remarks>
/// The file has 32-bit integers (the size, the number of entries, the column starts and the rows of the lower
/// triangle), then doubles (the values, the right-hand side, and each unknown's six rigid-body modes).
/// </remarks>
internal sealed class SystemCapture(Stream file) : ISparseSolver, IFactorization
{
    private double[] modes = [];

    public long Entries => 0;

    public int NegativePivots => 0;

    public bool IsSingular => false;

    /// <summary>Saves the system that elimination makes of a deck, since the peers need a definite one.</summary>
    public static void Save(string deck, string path, int threads)
    {
        using var capture = new SystemCapture(File.Create(path));
        var log = new MessageLog();
        var options = new SolveOptions(new Workers(threads)) { Method = Method.Elimination, Solver = capture };
        try
        {
            ParsedDeck parsed = ModelReader.Parse(deck, log, options.Workers);
            if (ModelReader.Read(parsed, log, options.Workers) is StructuralModel model)
                StaticAnalysis.Run(model, options, log);
        }
        catch (OperationCanceledException)
        {
            return;
        }
        throw new BenchmarkException($"{deck} gave no system to solve");
    }

    public IFactorization Analyse(SymmetricMatrix pattern, UnknownGroups groups, Workers workers)
    {
        modes = groups.Mesh?.Motions().Modes ?? [];
        return this;
    }

    public void Factor(SymmetricMatrix matrix, double[] pivotScale)
    {
        Write([matrix.Size, matrix.EntryCount]);
        Write(matrix.ColumnStart);
        Write(matrix.Rows.AsSpan(0, matrix.EntryCount));
        Write(matrix.Values.AsSpan(0, matrix.EntryCount));
    }

    public void Solve(IReadOnlyList<double[]> columns)
    {
        Write(columns[0]);
        Write(modes);
        throw new OperationCanceledException();
    }

    public void Dispose() => file.Dispose();

    private void Write<T>(ReadOnlySpan<T> items) where T : struct => file.Write(MemoryMarshal.AsBytes(items));
}
