using MpcSolver.Messages;

namespace MpcSolver.Deck;

/// <summary>One item of a list of ids. A range is never expanded here, so its length costs nothing.</summary>
/// <param name="Step">Above zero; <paramref name="First"/> is never above <paramref name="Last"/>.</param>
/// <param name="Field">The card's field at which the item starts.</param>
/// <param name="IsRange">False for a single id, which must exist; the ids of a range need not.</param>
internal readonly record struct IdRange(int First, int Last, int Step, int Field, bool IsRange)
{
    public int Count => (Last - First) / Step + 1;

    public static List<IdRange> ReadList(Card card, int from, int to)
    {
        var list = new List<IdRange>(Math.Max(0, to - from + 1));
        int f = from - 1;
        Advance();
        while (f <= to)
        {
            int start = f;
            if (card.IsZero(f))
            {
                card.Ignore(f);
                Advance();
                continue;
            }
            if (card.IsThru(f) || card.Is(f, "BY"))
                throw card.Error(f, Code.BadField, $"{card.Text(f)} is out of place; write a range as 1 THRU 9 BY 2");
            int first = card.Id(f);
            Advance();
            if (!TakeWord("THRU"))
            {
                list.Add(new IdRange(first, first, 1, start, IsRange: false));
                continue;
            }

            int last = card.Id(f);
            Advance();
            int step = 1;
            if (TakeWord("BY"))
            {
                step = card.Integer(f);
                if (step == 0 || (step < 0 && last > first))
                    throw card.Error(f, Code.BadField, $"BY {step} never gets from {first} to {last}; correct it");
                step = Math.Abs(step);
                Advance();
            }
            list.Add(last >= first
                ? new IdRange(first, last, step, start, IsRange: true)
                : new IdRange(first - (first - last) / step * step, first, step, start, IsRange: true));
        }
        return list;

        void Advance()
        {
            do
                f++;
            while (f <= to && card.IsBlank(f));
        }

        bool TakeWord(string word)
        {
            int at = f;
            if (f > to || !(word == "THRU" ? card.IsThru(f) : card.Is(f, word)))
                return false;
            Advance();
            return f <= to ? true : throw card.Error(at, Code.MissingField, $"{word} needs a number after it");
        }
    }
}
