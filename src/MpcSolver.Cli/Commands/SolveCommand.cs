using System.CommandLine;
using MpcSolver.Analysis;
using MpcSolver.Messages;

namespace MpcSolver.Cli.Commands;

/// <summary><c>mpcsolve DECK</c></summary>
internal sealed class SolveCommand : ToolCommand
{
    private const string About = """
        Solves a linear static Nastran deck with multi-point constraints and writes CSV tables.

        mpcsolve DECK                   solve one deck
        mpcsolve check DECK...          find faults without writing results
        mpcsolve batch PATH...          solve every deck in folders, or several decks
        mpcsolve diff EXPECTED ACTUAL   compare result folders, trees of them, or two CSV files
        mpcsolve compare DECK           run every method and show how they differ
        mpcsolve homogenize DECK        find the effective stiffness of a periodic cell
        mpcsolve reduce DECK            condense a part onto its boundary

        Each command has its own --help. The exit status is 0 when done, 1 for differences, 2 for bad input,
        3 for a model without a trustworthy solution and 4 when the machine fails the run.
        """;

    private readonly Option folder;
    private readonly Option export;
    private readonly RunFlags runFlags;
    private readonly OutputFlags outputFlags;

    public SolveCommand(SolverChoice solvers)
        : base(CommandLine.Name, About, "DECK", "A Nastran input file (.dat, .bdf, .nas).")
    {
        folder = this.AddValue("--out", "DIR", "The results folder. By default NAME.results beside NAME.dat.");
        runFlags = new RunFlags(this, solvers);
        outputFlags = new OutputFlags(this);
        export = this.AddValue("--export-mpc", "FILE", "Also write all linear constraints as MPC and MPCY cards.");
    }

    public override ExitStatus Run(string[] paths, ParseResult parsed, Terminal terminal)
    {
        RunSettings settings = runFlags.Read(parsed) with { Output = outputFlags.Read(parsed) };
        string deck = OneDeck(paths);
        var run = new DeckRun(deck, settings, terminal)
        {
            Heap = terminal.OwnsProcess ? new Heap(DeckRun.SizeOf(deck)) : null,
        };
        string results = OutFolder(parsed, folder) ?? run.DefaultFolder;
        string? cards = OutFile(parsed, export);
        Solution? solution = run.Solve(results, cards);
        run.Finish();
        if (solution is not null && !settings.Quiet)
            terminal.Print($"{RunSummary.Of(run.Deck, solution)}{Environment.NewLine}  results in {results}");
        return run.Log.Status;
    }
}
