using System.Globalization;
using MpcSolver.Benchmarks.Models;

namespace MpcSolver.Benchmarks.Running;

/// <param name="Body">Its physical volume.</param>
/// <param name="Nodes">Ten, in the order of a CTETRA.</param>
internal sealed record Tetrahedron(int Id, int Body, int[] Nodes);

/// <summary>The quadratic tetrahedra that Gmsh makes of a script, numbered body by body.</summary>
internal sealed record GmshMesh((int Id, Point At)[] Nodes, Tetrahedron[] Tetrahedra)
{
    /// <param name="script">A file in the folder Models.</param>
    /// <param name="size">The value of the script's variable of that name.</param>
    public static GmshMesh Of(string script, double size)
    {
        using var folder = new WorkFolder();
        new Job(folder, Job.Find("gmsh", "gmsh"), Path.Combine(AppContext.BaseDirectory, "Models", script),
            "-setnumber", "size", $"{size}", "-3", "-format", "msh2", "-o", "mesh.msh").Run();
        return new GmshMesh([.. Rows("Nodes").Select(ReadNode)], [.. Rows("Elements").Select(ReadTetrahedron)]);

        // A section starts with its name and its number of rows.
        IEnumerable<string[]> Rows(string section) => File.ReadLines(folder["mesh.msh"])
            .SkipWhile(line => line != $"${section}").Skip(2).TakeWhile(line => line != $"$End{section}")
            .Select(line => line.Split(' '));
    }

    private static (int, Point) ReadNode(string[] row) =>
        (Integer(row[0]), new Point(Job.Number(row[1]), Job.Number(row[2]), Job.Number(row[3])));

    // The id, the type, the number of tags, the physical and the elementary volume, and the nodes, of which Nastran
    // has the last two the other way round.
    private static Tetrahedron ReadTetrahedron(string[] row)
    {
        int[] fields = Array.ConvertAll(row, Integer);
        return new Tetrahedron(fields[0], fields[3], [.. fields[5..^2], fields[^1], fields[^2]]);
    }

    private static int Integer(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}
