using System.Buffers.Text;
using System.Text;

namespace MpcSolver.Output.Export;

/// <summary>The Matrix Market exchange format, with every value exact.</summary>
internal static class MatrixMarket
{
    private const int BufferBytes = 1 << 16;

    private static readonly NumberFormat Exact = new(NumberFormat.Exact);

    /// <param name="stream">Closed on return.</param>
    public static void Write(Stream stream, LabelledMatrix matrix)
    {
        using var file = new BufferedStream(stream, BufferBytes);
        file.Write(Encoding.ASCII.GetBytes($"""
            %%MatrixMarket matrix coordinate real {(matrix.IsSymmetric ? "symmetric" : "general")}
            % {matrix.Name}: {matrix.Meaning}
            % rows: {matrix.Rows.Name}; columns: {matrix.Columns.Name}
            {matrix.Rows.Count} {matrix.Columns.Count} {matrix.Entries.Count()}

            """));
        Span<byte> line = stackalloc byte[2 * NumberFormat.Room];
        foreach (var (row, column, value) in matrix.Entries)
        {
            int length = WriteIndex(row, line);
            length += WriteIndex(column, line[length..]);
            length += WriteValue(value, line[length..]);
            file.Write(line[..length]);
        }
    }

    /// <summary>Writes a dense matrix with a column for each subcase.</summary>
    /// <param name="stream">Closed on return.</param>
    public static void Write(Stream stream, LabelledVectors vectors, int[] subcaseIds)
    {
        using var file = new BufferedStream(stream, BufferBytes);
        // The format allows no long lines.
        IEnumerable<string> columns = subcaseIds.Chunk(10).Select(ids => $"% subcases: {string.Join(' ', ids)}");
        // SciPy cannot read a dense matrix that has no rows, but can read a sparse one.
        bool isEmpty = vectors.Rows.Count == 0;
        file.Write(Encoding.ASCII.GetBytes($"""
            %%MatrixMarket matrix {(isEmpty ? "coordinate" : "array")} real general
            % {vectors.Name}: {vectors.Meaning}
            % rows: {vectors.Rows.Name}; columns: subcases
            {string.Join('\n', columns)}
            {vectors.Rows.Count} {subcaseIds.Length}{(isEmpty ? " 0" : "")}

            """));
        Span<byte> line = stackalloc byte[NumberFormat.Room];
        for (int subcase = 0; subcase < subcaseIds.Length; subcase++)
        {
            foreach (double value in vectors.OfSubcase(subcase))
                file.Write(line[..WriteValue(value, line)]);
        }
    }

    private static int WriteIndex(int index, Span<byte> text)
    {
        Utf8Formatter.TryFormat(index + 1, text, out int length);
        text[length] = (byte)' ';
        return length + 1;
    }

    private static int WriteValue(double value, Span<byte> text)
    {
        int length = Exact.Write(value, text);
        text[length] = (byte)'\n';
        return length + 1;
    }
}
