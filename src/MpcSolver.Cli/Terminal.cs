using MpcSolver.Messages;
using MpcSolver.Output.Files;

namespace MpcSolver.Cli;

/// <summary>Where a command prints, and how it is told to stop.</summary>
internal sealed class Terminal : IDisposable
{
    private readonly Func<TextWriter> output, error;
    private readonly Lock gate = new();

    /// <summary>The writers are asked for when there is something to say, since the console is slow to open.</summary>
    /// <param name="patience">How long a run may last before it shows progress. Null, as for a log, shows none.</param>
    public Terminal(Func<TextWriter> output, Func<TextWriter> error, TimeSpan? patience = null)
    {
        (this.output, this.error) = (output, error);
        Progress = patience is { } delay ? new ProgressLine(text => Send(error, text), delay) : null;
    }

    public Interruption Interruption { get; } = new();

    public ProgressLine? Progress { get; }

    /// <summary>False where commands run inside another program, whose memory is not theirs to arrange.</summary>
    public bool OwnsProcess { get; private init; }

    public static Terminal OfProcess()
    {
        bool isWatched = !Console.IsErrorRedirected && Environment.GetEnvironmentVariable("TERM") != "dumb";
        return new Terminal(() => Console.Out, () => Console.Error, isWatched ? TimeSpan.FromSeconds(0.5) : null)
        {
            OwnsProcess = true,
        };
    }

    public void Print(string text) => WriteLine(output, text);

    public void PrintError(string text) => WriteLine(error, text);

    /// <summary>Prints the lines in one piece.</summary>
    public void PrintErrors(IReadOnlyList<string> lines)
    {
        if (lines.Count > 0)
            PrintError(string.Join(Environment.NewLine, lines));
    }

    public void Print(MessageLog log, string subject, bool quiet) => PrintErrors(Lines(log, subject, quiet));

    /// <summary>A writer that stops when the command does, and prints its notes here.</summary>
    public FolderWriter Writer(ProtectedFiles protectedFiles, bool quiet) => new(protectedFiles, Interruption.Token)
    {
        Notify = quiet ? null : note => PrintError(note.Format(CommandLine.Name)),
    };

    /// <param name="subject">The deck as the user named it.</param>
    public static List<string> Lines(MessageLog log, string subject, bool quiet)
    {
        var lines = new List<string>();
        foreach (Message message in log.Messages)
        {
            if (!quiet || message.Severity != Severity.Note)
                lines.Add(message.Format(subject));
        }
        return lines;
    }

    public void Dispose()
    {
        Progress?.Dispose();
        Interruption.Dispose();
    }

    /// <summary>Keeps a control character in a name or a title from steering the terminal.</summary>
    private static string Printable(string text)
    {
        char[] letters = text.ToCharArray();
        for (int i = 0; i < letters.Length; i++)
        {
            if (char.IsControl(letters[i]) && letters.AsSpan(i) is not (['\t' or '\n', ..] or ['\r', '\n', ..]))
                letters[i] = '?';
        }
        return new string(letters);
    }

    private void WriteLine(Func<TextWriter> writer, string text)
    {
        string line = Printable(text) + Environment.NewLine;
        if (Progress is null)
            Send(writer, line);
        else
            Progress.MakeWay(() => Send(writer, line));
    }

    private void Send(Func<TextWriter> writer, string text)
    {
        try
        {
            lock (gate)
            {
                writer().Write(text);
                writer().Flush();
            }
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            // Nobody is listening, but the files and the exit status still count.
        }
    }
}
