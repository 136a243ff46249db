using System.Runtime.CompilerServices;

namespace MpcSolver.Deck;

/// <summary>A growing row of fields that is reused from line to line and from card to card.</summary>
internal sealed class FieldList
{
    private Field[] items = new Field[64];

    public int Count { get; set; }

    public Span<Field> Span => items.AsSpan(0, Count);

    public ref Field this[int index] => ref items[index];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(Field field)
    {
        if (Count == items.Length)
            Array.Resize(ref items, 2 * Count);
        items[Count++] = field;
    }

    public void DropTrailingBlanks()
    {
        while (Count > 0 && items[Count - 1].IsBlank)
            Count--;
    }
}
