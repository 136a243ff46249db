using MpcSolver.Deck;
using MpcSolver.Messages;

namespace MpcSolver.Cards;

/// <summary>Things of one kind by id. It reports duplicates and undefined references.</summary>
/// <param name="noun">What messages call an entry, such as "material" or "PROD".</param>
internal sealed class IdTable<T>(string noun, string undefinedCode, MessageLog log)
    where T : class
{
    private readonly IdIndex index = new();
    private readonly List<Card> cards = [];
    private readonly List<int> idFields = [];

    // A card that turned out faulty keeps its id, without a value, so that references to it raise no second error.
    private readonly List<T?> values = [];

    public int Count => cards.Count;

    /// <summary>The sound entries by ascending id.</summary>
    public List<T> Values
    {
        get
        {
            var found = new List<T>(Count);
            int[]? ascending = index.Ascends ? null : Search.Ascending;
            for (int k = 0; k < Count; k++)
            {
                if ((ascending is null ? values[k] : Find(ascending[k])) is { } value)
                    found.Add(value);
            }
            return found;
        }
    }

    private RangeSearch Search => field ??= new RangeSearch(noun, index.Ids);

    /// <summary>Makes room for so many entries, so that a long table is not copied as it grows.</summary>
    public void Reserve(int count) =>
        index.Ids.Capacity = cards.Capacity = idFields.Capacity = values.Capacity = Count + count;

    public bool Contains(int id) => index.PlaceOf(id) >= 0;

    /// <summary>The card that defines an entry.</summary>
    public Card CardOf(int id) => cards[index.PlaceOf(id)];

    public T? Find(int id) => index.PlaceOf(id) is >= 0 and var place ? values[place] : null;

    /// <summary>Reads the entry whose id is in a field, unless the card repeats an earlier one exactly.</summary>
    /// <param name="read">Gets the id. It may return null for a card that is to be left out.</param>
    public void Define(Card card, Func<int, T?> read, int field = 1)
    {
        if (Claim(card, field) is >= 0 and var place)
            values[place] = read(index.Ids[place]);
    }

    /// <summary>The same without a closure, for the cards that a mesh has by the million.</summary>
    public void Define(Card card, ModelBuilder model, Func<Card, ModelBuilder, T?> read)
    {
        if (Claim(card, 1) is >= 0 and var place)
            values[place] = read(card, model);
    }

    /// <summary>Adds an entry whose id is known to be free.</summary>
    public void Add(Card card, int id, T value) => Append(card, 0, id, value);

    /// <summary>Puts another value in the place of an entry's.</summary>
    public void Replace(int id, T value) => values[index.PlaceOf(id)] = value;

    public T Get(Card card, int field) => Get(card, field, card.Id(field));

    public T Get(Card card, int field, int id) => index.PlaceOf(id) is >= 0 and var place
        ? values[place] ?? throw new AlreadyReportedException()
        : throw card.Error(field, undefinedCode, $"{noun} {id} is not defined");

    /// <param name="expected">What the card needs there, such as "a MAT1".</param>
    public TKind Get<TKind>(Card card, int field, string expected)
        where TKind : class, T
    {
        int id = card.Id(field);
        return Get(card, field, id) as TKind ?? throw card.Error(field, Code.BadValue,
            $"{noun} {id} is a {CardOf(id).Name}, but {expected} is needed here");
    }

    /// <summary>The entries of a list. Every single id that is missing is reported; a range may have gaps.</summary>
    public List<T> GetAll(Card card, List<IdRange> list)
    {
        var found = new List<T>(list.Count);
        bool broken = false;
        foreach (IdRange range in list)
        {
            if (range.IsRange)
            {
                foreach (int id in Search.Within(card, range))
                {
                    if (Find(id) is { } member)
                        found.Add(member);
                }
            }
            else if (Find(range.First) is { } value)
            {
                found.Add(value);
            }
            else
            {
                broken = true;
                if (!Contains(range.First))
                    log.Error(card.Error(range.Field, undefinedCode, $"{noun} {range.First} is not defined"));
            }
        }
        return broken ? throw new AlreadyReportedException() : found;
    }

    /// <returns>The place of the new entry, or -1 if the card repeats an earlier one.</returns>
    private int Claim(Card card, int field)
    {
        int id = card.Id(field), place = index.PlaceOf(id);
        if (place < 0)
        {
            Append(card, field, id, null);
            return Count - 1;
        }

        Card first = cards[place];
        if (idFields[place] != field || first.Name != card.Name || !first.HasSameFields(card))
        {
            throw card.Error(field, Code.DuplicateId,
                $"id {id} is already taken by the {first.Name} at {first.Source}; renumber or delete one of them");
        }
        log.Note(Code.DuplicateCard, card.Source, $"{card.Label} repeats the card at {first.Source} and is read once");
        card.IgnoreRest(1);
        return -1;
    }

    private void Append(Card card, int field, int id, T? value)
    {
        index.Add(id);
        cards.Add(card);
        idFields.Add(field);
        values.Add(value);
    }
}
