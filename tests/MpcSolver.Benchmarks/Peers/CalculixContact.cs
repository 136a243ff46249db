using MpcSolver.Benchmarks.Models;
using MpcSolver.Benchmarks.Running;

namespace MpcSolver.Benchmarks.Peers;

/// <summary>Solves the lug and pin with CalculiX's contact, in one increment.</summary>
/// <remarks>
/// Its mortar contact is the like of ours, but makes the matrix unsymmetric and needs its direct solver. A larger model
/// takes its face-to-face penalty and its iterative solver.
/// </remarks>
internal static class CalculixContact
{
    private const string JobName = "contact";

    // At size 9 the mortar contact takes a minute, and that grows with the fifth power of the size.
    private const int LargestForMortar = 9;

    // Pressure per overlap, which adds a tenth to the pin's motion. A penalty acts at every integration point, so a
    // stiff one makes the corners of the two polygons catch as they slide: at 50 E the peak is eight times too high.
    private const double SoftPenalty = 0.3 * GeneratedModel.Modulus;

    // CalculiX's own choice for a hard contact.
    private const double MortarStiffness = 50 * GeneratedModel.Modulus;

    public static bool UsesMortar(PinnedLug lug) => lug.Size <= LargestForMortar;

    public static (ProcessRun Run, double Deflection, double PeakPressure) Solve(Bench bench, PinnedLug lug)
    {
        var job = new Job(bench.Folder, Job.Find("ccx", "calculix-ccx"), JobName)
        {
            Variables = { ["OMP_NUM_THREADS"] = $"{bench.Threads}" },
        };
        Console.Error.WriteLine($"{lug.Label} with CalculiX");
        File.WriteAllLines(bench.Folder[$"{JobName}.inp"], Mesh(lug).Concat(Step(lug)));
        ProcessRun run = job.Quickest();
        string[] printed = File.ReadAllText(bench.Folder[$"{JobName}.dat"]).TrimEnd().Split(' ');
        return (run, Job.Number(printed[^1]), PeakPressure(bench.Folder[$"{JobName}.frd"]));
    }

    // Each node's line has its id in 13 columns, and then fields of 12, of which the fourth is CPRESS.
    private static double PeakPressure(string results) => File.ReadLines(results)
        .SkipWhile(line => !line.StartsWith(" -4  CONTACT", StringComparison.Ordinal))
        .TakeWhile(line => !line.StartsWith(" -3", StringComparison.Ordinal))
        .Where(line => line.StartsWith(" -1", StringComparison.Ordinal))
        .Max(line => Job.Number(line.Substring(13 + 3 * 12, 12)));

    private static IEnumerable<string> Mesh(PinnedLug lug) =>
    [
        "*NODE",
        Node(GeneratedModel.LoadedGrid, PinnedLug.Hub), Node(Turning(lug), PinnedLug.Hub),
        .. lug.Eye.Grids.Concat(lug.Pin.Grids).Select(grid => Node(grid.Id, grid.At)),
        "*ELEMENT, TYPE=C3D8, ELSET=BRICKS",
        .. lug.Eye.Bricks.Concat(lug.Pin.Bricks).Select(brick => $"{brick.Id}, {string.Join(", ", brick.Grids)}"),
        "*MATERIAL, NAME=STEEL", "*ELASTIC", $"{GeneratedModel.Modulus}, {GeneratedModel.Poisson}",
        "*SOLID SECTION, ELSET=BRICKS, MATERIAL=STEEL",
        "*NSET, NSET=HUB", $"{GeneratedModel.LoadedGrid}",
        "*NSET, NSET=BORE", .. lug.Bore.Select(grid => $"{grid}"),
        $"*RIGID BODY, NSET=BORE, REF NODE={GeneratedModel.LoadedGrid}, ROT NODE={Turning(lug)}",
        "*SURFACE, NAME=EYE", .. lug.Eye.Bricks.Where(brick => brick.Radial == 0).Select(brick => $"{brick.Id}, S6"),
        "*SURFACE, NAME=PIN",
        .. lug.Pin.Bricks.Where(brick => brick.Radial == lug.Size - 1).Select(brick => $"{brick.Id}, S4"),
        "*SURFACE INTERACTION, NAME=SMOOTH", "*SURFACE BEHAVIOR, PRESSURE-OVERCLOSURE=LINEAR",
        $"{(UsesMortar(lug) ? MortarStiffness : SoftPenalty)}",
        $"*CONTACT PAIR, INTERACTION=SMOOTH, TYPE={(UsesMortar(lug) ? "MORTAR" : "SURFACE TO SURFACE")}", "PIN, EYE",
    ];

    private static IEnumerable<string> Step(PinnedLug lug) =>
    [
        "*BOUNDARY", .. lug.Clamped.Select(grid => $"{grid}, 1, 3"), "HUB, 2, 2", $"{Turning(lug)}, 1, 3",
        "*STEP", UsesMortar(lug) ? "*STATIC" : "*STATIC, SOLVER=ITERATIVE CHOLESKY",
        "*CLOAD", $"HUB, 3, {GeneratedModel.Force}",
        "*NODE FILE", "U", "*EL FILE", "S", "*CONTACT FILE", "CSTR", "*NODE PRINT, NSET=HUB", "U",
        "*END STEP",
    ];

    // The node that holds the rigid body's rotations.
    private static int Turning(PinnedLug lug) => lug.Pin.FirstId - 1;

    private static string Node(int id, Point at) => $"{id}, {at.X}, {at.Y}, {at.Z}";
}
