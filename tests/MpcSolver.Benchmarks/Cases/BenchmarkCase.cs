using MpcSolver.Benchmarks.Models;
using MpcSolver.Benchmarks.Running;

namespace MpcSolver.Benchmarks.Cases;

/// <summary>One table of the benchmark: its name, its usual models and how to measure them.</summary>
internal sealed record BenchmarkCase(string Name, Func<Bench, GeneratedModel[], Table> Measure, GeneratedModel[] Models)
{
    public static IReadOnlyList<BenchmarkCase> All =>
    [
        new("calculix", PeerCases.AgainstCalculix, [new Block(24), new Block(36)]),
        new("calculix-iterative", PeerCases.AgainstIterativeCalculix, [new Block(24), new Block(36)]),
        new("petsc", PeerCases.AgainstPetsc, [new Block(24), new Block(36)]),
        new("direct", SolverCases.AgainstDirect, [new Block(24), new Block(36), new Lug(12)]),
        new("builds", SolverCases.AgainstOtherBuild,
        [
            new Truss(1), new Block(16), new Block(24), new Lug(6), new Plate(150, IsSpread: true), new Lattice(30),
        ]),
        new("contact", PeerCases.Contact, [new PinnedLug(6), new PinnedLug(18)]),
        new("cholmod", PeerCases.AgainstCholmod,
        [
            new Block(16), new Block(24), new Block(36), new Lug(6), new Lug(12),
            new Plate(130), new Plate(408), new Lattice(18), new Lattice(40),
        ]),
        new("threads", SolverCases.Threads, [new Block(24), new Lug(12), new Plate(408), new Lattice(40)]),
        new("stages", SolverCases.Stages, [new Block(36), new Lug(12), new Plate(408), new Lattice(40)]),
        new("methods", SolverCases.Methods, [new Block(24), new Lug(6), new Plate(130), new Lattice(30)]),
        new("wide", SolverCases.Pairs, [new Plate(150), new Plate(150, IsSpread: true)]),
        new("growth", SolverCases.Pairs,
        [
            .. new[] { SprungGrids.Chain, SprungGrids.Rbe2, SprungGrids.Rbe3 }
                .SelectMany(name => new SprungGrids[] { new(name, 10_000), new(name, 100_000) }),
            new TiedGrids(10_000), new TiedGrids(100_000), new GluedLayers(10_000), new GluedLayers(100_000),
        ]),
        new("reduce", ReductionCase.AgainstOneSolve, [new Part(37)]),
        new("start", SmallDeckCases.Start, [new Truss(1)]),
        new("batch", SmallDeckCases.Batch, [new Truss(1)]),
        new("mumps", MumpsCase.Ranks, [new Block(24)]),
    ];
}
