namespace MpcSolver.Messages;

internal static class Wording
{
    /// <summary>"1 grid" or "3 grids".</summary>
    public static string Count(long count, string noun) => count == 1 ? $"1 {noun}" : $"{count} {noun}s";

    /// <summary>"a, b and c", or "a, b and 7 more" past a limit.</summary>
    public static string List(IReadOnlyList<string> items, int most) => items.Count switch
    {
        0 => "",
        1 => items[0],
        _ when items.Count > most => $"{string.Join(", ", items.Take(most))} and {items.Count - most} more",
        _ => $"{string.Join(", ", items.Take(items.Count - 1))} and {items[^1]}",
    };

    /// <summary>The same for many items, of which only those that are shown are put into words.</summary>
    public static string List<T>(List<T> items, Converter<T, string> name, int most) => items.Count > most
        ? $"{string.Join(", ", items.GetRange(0, most).ConvertAll(name))} and {items.Count - most} more"
        : List(items.ConvertAll(name), most);

    public static string Bytes(double bytes) => bytes < 1e9 ? $"{bytes / 1e6:0} MB" : $"{bytes / 1e9:0.0} GB";
}
