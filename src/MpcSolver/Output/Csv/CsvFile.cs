using MpcSolver.Recovery;
using MpcSolver.Sparse;

namespace MpcSolver.Output.Csv;

/// <summary>One CSV file. Long runs of rows are formatted in chunks on all threads, and kept in order.</summary>
internal sealed class CsvFile : IDisposable
{
    private const int ChunkRows = 256;
    private const int ChunksPerThread = 8;

    private readonly Stream stream;
    private readonly NumberFormat format;
    private readonly Workers workers;

    // One wave of chunks is formatted while the wave before it goes to the file.
    private List<RowWriter> formatting = [], waiting = [];

    /// <param name="stream">Closed with the file.</param>
    public CsvFile(Stream stream, string[] header, NumberFormat format, Workers workers)
    {
        (this.stream, this.format, this.workers) = (stream, format, workers);
        waiting.Add(new RowWriter(format));
        foreach (string name in header)
            waiting[0].Text(name);
        waiting[0].End();
    }

    /// <param name="subcase">Null for rows that belong to no one subcase.</param>
    public void Append(TableRows rows, int? subcase) => Append(rows.Count, (row, index) =>
    {
        if (subcase is { } id)
            row.Integer(id);
        TableColumn[] columns = rows.Layout.Columns;
        ReadOnlySpan<double> numbers = rows.Numbers(index);
        for (int column = 0; column < columns.Length; column++)
        {
            if (double.IsNaN(numbers[column]) && columns[column].MayBeBlank)
                row.Blank();
            else if (columns[column].Role == ColumnRole.Value)
                row.Number(numbers[column], rows.RoundOff(index, column));
            else if (columns[column].IsWord)
                row.Text(rows.Words(index)[column]);
            else
                row.Id(numbers[column]);
        }
        row.End();
    });

    /// <param name="writeRow">Writes and ends the row of an index, or nothing. Called from several threads.</param>
    public void Append(int count, Action<RowWriter, int> writeRow)
    {
        workers.Cancellation.ThrowIfCancellationRequested();
        int waveRows = ChunkRows * ChunksPerThread * workers.Threads;
        if (count > ChunkRows)
        {
            for (int first = 0; first < count; first += waveRows)
            {
                AppendWave(first, Math.Min(count, first + waveRows), writeRow);
                if (first > 0)
                    workers.Progress?.Invoke((double)first / count);
            }
            return;
        }
        WriteWaiting();
        for (int row = 0; row < count; row++)
            writeRow(waiting[0], row);
    }

    public void Dispose()
    {
        using (stream)
            WriteWaiting();
    }

    private void AppendWave(int first, int end, Action<RowWriter, int> writeRow)
    {
        int chunks = (end - first + ChunkRows - 1) / ChunkRows;
        while (formatting.Count < chunks)
            formatting.Add(new RowWriter(format));
        workers.For(1 + chunks, task =>
        {
            if (task == 0)
            {
                WriteWaiting();
                return;
            }
            int start = first + (task - 1) * ChunkRows;
            for (int row = start; row < Math.Min(end, start + ChunkRows); row++)
                writeRow(formatting[task - 1], row);
        });
        (formatting, waiting) = (waiting, formatting);
    }

    private void WriteWaiting() => waiting.ForEach(chunk => chunk.MoveTo(stream));
}
