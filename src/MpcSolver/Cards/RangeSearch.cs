using MpcSolver.Deck;
using MpcSolver.Messages;

namespace MpcSolver.Cards;

/// <summary>Finds the ids of a growing table that lie in a range, at a cost that its width does not change.</summary>
/// <remarks>Many ranges over many ids still cost their product, so the ids that they span have a limit.</remarks>
internal sealed class RangeSearch(string noun, ICollection<int> ids)
{
    private int[] ascending = [];
    private long spanned;

    public int[] Ascending
    {
        get
        {
            if (ascending.Length != ids.Count)
            {
                ascending = new int[ids.Count];
                ids.CopyTo(ascending, 0);
                if (!IsSorted(ascending))
                    Array.Sort(ascending);
            }
            return ascending;
        }
    }

    public List<int> Within(Card card, IdRange range)
    {
        int[] all = Ascending;
        int start = Array.BinarySearch(all, range.First), end = Array.BinarySearch(all, range.Last);
        (start, end) = (start < 0 ? ~start : start, end < 0 ? ~end : end + 1);
        spanned += end - start;
        long limit = Math.Max(DeckLimits.IdsInRanges, (long)DeckLimits.RangesOverEachId * all.Length);
        if (spanned > limit)
        {
            throw card.Error(range.Field, Code.DeckLimit,
                $"the deck's ranges span over {limit:N0} {noun} ids in all; remove those that repeat one another");
        }

        var found = new List<int>((end - start) / range.Step);
        for (int i = start; i < end; i++)
        {
            if ((all[i] - range.First) % range.Step == 0)
                found.Add(all[i]);
        }
        return found;
    }

    private static bool IsSorted(int[] ids)
    {
        for (int i = 1; i < ids.Length; i++)
        {
            if (ids[i - 1] > ids[i])
                return false;
        }
        return true;
    }
}
