using MpcSolver.Benchmarks.Models;
using MpcSolver.Benchmarks.Running;

namespace MpcSolver.Benchmarks.Peers;

/// <summary>PETSc's seconds in each stage, and its iterations.</summary>
internal sealed record PetscRun(double SetUp, double Solve, long Iterations);

/// <summary>Gives PETSc's multigrid the very system that mpcsolve iterates on, with a rank for each thread.</summary>
internal sealed class Petsc
{
    private const string Script = "petsc_peer.py", Builds = "/usr/lib/petscdir";

    private readonly Bench bench;
    private readonly Job job;

    public Petsc(Bench bench)
    {
        this.bench = bench;
        string modules = Modules() ?? throw new MissingProgramException(
            "petsc4py was not found; install the packages python3-petsc4py-real and python3-scipy");
        // The ranks may not be allowed to read the source tree.
        File.Copy(Path.Combine(AppContext.BaseDirectory, "Peers", Script), bench.Folder[Script], overwrite: true);
        string[] launcher = new LocalMpi(bench.Folder).Launcher(bench.Threads);
        job = OpenBlas.Tune(new Job(bench.Folder, [.. launcher, "/usr/bin/python3", Script, SystemFile]), threads: 1);
        job.Variables["PYTHONPATH"] = modules;
        // Huge pages, which mpcsolve asks for by itself.
        job.Variables["GLIBC_TUNABLES"] = "glibc.malloc.hugetlb=1";
    }

    private string SystemFile => bench.Folder["system.bin"];

    public PetscRun Solve(GeneratedModel model)
    {
        Console.Error.WriteLine($"{model.Label} with PETSc");
        SystemCapture.Save(bench.Folder.DeckOf(model), SystemFile, bench.Threads);
        double[] printed = Array.ConvertAll(job.Quickest().Output.Split(' '), Job.Number);
        // The work b·x is that of the model's one force.
        bench.Check(model, printed[3] / GeneratedModel.Force, "PETSc");
        return new PetscRun(printed[0], printed[1], (long)printed[2]);
    }

    // Debian keeps petsc4py with each build of PETSc, where Python finds it only if PETSc's headers are installed.
    private static string? Modules() => !Directory.Exists(Builds) ? null
        : Directory.GetDirectories(Builds, "petsc3.*")
            .SelectMany(version => Directory.GetDirectories(version, "*-real"))
            .Select(build => Path.Combine(build, "lib", "python3", "dist-packages"))
            .FirstOrDefault(modules => Directory.Exists(Path.Combine(modules, "petsc4py")));
}
