using MpcSolver.Analysis;
using MpcSolver.Cards;
using MpcSolver.Cards.Images;
using MpcSolver.Deck;
using MpcSolver.Messages;
using MpcSolver.Output;
using MpcSolver.Output.Export;
using MpcSolver.Output.Files;
using MpcSolver.Sparse;
using MpcSolver.Structure;
using MpcSolver.Structure.Images;

namespace MpcSolver.Cli;

/// <summary>One deck's way through a command. No step throws for a fault: it goes to the log.</summary>
internal sealed class DeckRun
{
    /// <summary>A smaller model is solved before a second thread has started.</summary>
    private const int FewestGridsForThreads = 32;

    private readonly RunSettings settings;
    private readonly Terminal terminal;
    private IReadOnlyList<string> includedFiles = [];
    private ModelImage? image;

    /// <param name="deck">As the user named it.</param>
    public DeckRun(string deck, RunSettings settings, Terminal terminal, bool showsProgress = true)
    {
        (Deck, this.settings, this.terminal) = (deck, settings, terminal);
        Log = new MessageLog(settings.Strict, settings.SkipUnsupported);
        ProgressLine? progress = showsProgress && !settings.Quiet ? terminal.Progress : null;
        var workers = new Workers(settings.Threads, terminal.Interruption.Token)
        {
            Progress = progress is null ? null : progress.Advance,
        };
        Options = new SolveOptions(workers)
        {
            Method = settings.Method,
            PenaltyFactor = settings.PenaltyFactor,
            Solver = settings.Solver,
            Clock = new StageClock { Entered = progress is null ? null : progress.Enter },
        };
    }

    public string Deck { get; }

    public MessageLog Log { get; }

    public SolveOptions Options { get; }

    /// <summary>The inputs of the other decks of a command, which this one's outputs must spare too.</summary>
    public ProtectedFiles OtherInputs { get; init; } = ProtectedFiles.None;

    /// <summary>Given if this deck has the process to itself.</summary>
    public Heap? Heap { get; init; }

    private ProtectedFiles Inputs => OtherInputs.And([Deck, .. includedFiles]);

    public string DefaultFolder => FolderOf(Deck);

    /// <summary>NAME.results beside NAME.dat.</summary>
    public static string FolderOf(string deck) => Path.ChangeExtension(deck, "results");

    /// <returns>0 for a missing file, and for a pipe.</returns>
    public static long SizeOf(string path) => File.Exists(path)
        && (File.ResolveLinkTarget(path, true) ?? new FileInfo(path)) is FileInfo { Exists: true } file
            ? file.Length
            : 0;

    public string Beside(string extension) => Path.ChangeExtension(Deck, extension);

    /// <param name="choose">Sees the deck's cards, and gives those from which the model is to be read.</param>
    /// <returns>Null if the deck has errors.</returns>
    public StructuralModel? Read(Func<ParsedDeck, ParsedDeck>? choose = null)
    {
        StructuralModel? model = null;
        Options.Clock.Enter("read");
        Workers workers = Options.Workers;
        Heap?.BeforeReading();
        Failures.Catch(Log, () =>
        {
            ParsedDeck cards = ModelReader.Parse(Deck, Log, workers);
            includedFiles = cards.IncludedFiles;
            cards = choose?.Invoke(cards) ?? cards;
            model = ModelReader.Read(cards, Log, workers, settings.Output.Op2 ? made => image = made : null);
            if (!settings.Output.Op2)
                ModelImager.NotePost(cards, Log);
        });
        if (model is null || Log.HasErrors)
            return null;
        Heap?.AfterReading();
        return settings.AutoSpc ? model with { AutoSpc = true } : model;
    }

    /// <returns>What was found, which is complete only if the log has no errors.</returns>
    public Solution? Analyse(StructuralModel model)
    {
        Solution? solution = null;
        SolveOptions options = Options with { KeepSystems = settings.Output.NeedsSystems(model) };
        if (model.Grids.Count < FewestGridsForThreads)
            options = options with { Workers = new Workers(1, terminal.Interruption.Token) };
        Failures.Catch(Log, () => solution = StaticAnalysis.Run(model, options, Log));
        return solution;
    }

    /// <summary>Reads, solves and writes the results.</summary>
    /// <param name="export">Where the constraints go as MPC cards, if anywhere.</param>
    /// <returns>Null if no results were written.</returns>
    public Solution? Solve(string folder, string? export = null)
    {
        StructuralModel? model = Read();
        if (export is not null)
            Failures.Catch(Log, () => Inputs.RefuseAsOutput(export));
        if (model is null || Log.HasErrors || Analyse(model) is not { } solution || Log.HasErrors)
        {
            // The earlier results stay, and should be whole.
            Change(writer => writer.Mend(folder));
            return null;
        }

        bool isWritten = WriteFolder(folder, EarlierRun.FilesIn, files =>
        {
            ResultFiles.Write(files, Deck, solution, settings.Output, Log, Options.Workers, image);
            if (export is null)
                return;
            IEnumerable<string> results = files.Written.Select(name => Path.Combine(folder, name));
            ProtectedFiles.None.And(results, "one of the results").RefuseAsOutput(export);
        });
        if (isWritten && export is not null)
            WriteFile(export, stream => MpcExport.Write(stream, solution));
        return isWritten ? solution : null;
    }

    /// <returns>True if the files were written.</returns>
    public bool WriteFolder(string folder, Func<string, List<string>> earlierFiles, Action<ResultFolder> write) =>
        Write(writer => writer.Replace(folder, earlierFiles, write));

    /// <returns>True if the file was written.</returns>
    public bool WriteFile(string path, Action<Stream> write) => Write(writer => writer.ReplaceFile(path, write));

    public void RemoveFile(string path) => Write(writer => writer.RemoveFile(path));

    /// <summary>Prints the messages and the timings.</summary>
    public void Finish() => terminal.PrintErrors(Lines(namesTimings: false));

    /// <summary>Ends the run, and gives what it has to say on standard error.</summary>
    public List<string> Lines(bool namesTimings)
    {
        Options.Clock.Stop();
        List<string> lines = Terminal.Lines(Log, Deck, settings.Quiet);
        if (!settings.Timings)
            return lines;
        foreach (StageTime stage in Options.Clock.Stages)
            lines.Add($"{(namesTimings ? $"{Deck}: " : "")}{stage.Name,-12}  {stage.Seconds:0.000} s");
        return lines;
    }

    private bool Write(Action<FolderWriter> write)
    {
        Options.Clock.Enter("write");
        return Change(write);
    }

    private bool Change(Action<FolderWriter> change) =>
        Failures.Catch(Log, () => terminal.Interruption.Shield(() => change(terminal.Writer(Inputs, settings.Quiet))));
}
