namespace MpcSolver.Cards;

/// <summary>Ids in the order of their arrival, and the place of each.</summary>
/// <remarks>Meshers mostly count up without gaps. A table of places is made only when an id is not so found.</remarks>
internal sealed class IdIndex
{
    private Dictionary<int, int>? places;

    public List<int> Ids { get; } = [];

    /// <summary>True if each id is above the one before it.</summary>
    public bool Ascends { get; private set; } = true;

    /// <returns>-1 for an unknown id.</returns>
    public int PlaceOf(int id)
    {
        if (Ids.Count == 0 || (Ascends && id > Ids[^1]))
            return -1;
        int guess = id - Ids[0];
        if ((uint)guess < (uint)Ids.Count && Ids[guess] == id)
            return guess;
        return (places ??= Places()).TryGetValue(id, out int place) ? place : -1;
    }

    /// <summary>Adds an id that is not known yet.</summary>
    public void Add(int id)
    {
        Ascends &= Ids.Count == 0 || id > Ids[^1];
        places?.Add(id, Ids.Count);
        Ids.Add(id);
    }

    private Dictionary<int, int> Places()
    {
        var table = new Dictionary<int, int>(Ids.Capacity);
        for (int place = 0; place < Ids.Count; place++)
            table.Add(Ids[place], place);
        return table;
    }
}
