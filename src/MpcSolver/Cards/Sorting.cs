namespace MpcSolver.Cards;

internal static class Sorting
{
    /// <summary>Most decks list things in order, and sorting a sorted list is far from free.</summary>
    public static void SortUnlessSorted<T>(this List<T> items, Comparison<T> compare)
    {
        for (int i = 1; i < items.Count; i++)
        {
            if (compare(items[i - 1], items[i]) <= 0)
                continue;
            items.Sort(compare);
            return;
        }
    }
}
