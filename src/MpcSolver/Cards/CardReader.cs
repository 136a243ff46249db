using MpcSolver.Cards.Unread;
using MpcSolver.Deck;
using MpcSolver.Messages;

namespace MpcSolver.Cards;

/// <summary>Hands one card to its reader, sees that no field is lost, and logs what goes wrong.</summary>
internal sealed class CardReader(ModelBuilder model, CardUse use)
{
    private CardType? type;

    public void Read(Card card)
    {
        try
        {
            type = CardTable.Find(card.Name, type);
            type!.Read(card, model);
            int field = card.FirstUnreadField();
            if (field != 0)
            {
                throw card.Error(field, Code.UnexpectedField,
                    $"{card.Name} has no such field, or not with the fields before it, so '{card.Text(field)}' " +
                    "would be lost; check the commas or columns");
            }
        }
        catch (InputException fault) when (fault.Code == Code.UnsupportedField && use.IsUnused(card))
        {
            model.Log.Note(Code.UnusedCards, fault.Line, $"passed over, since nothing here uses it: {fault.Message}");
        }
        catch (InputException fault)
        {
            model.Log.Error(fault);
        }
        catch (AlreadyReportedException) when (model.Log.HasErrors)
        {
        }
        catch (AlreadyReportedException)
        {
            model.Log.Unsupported(Code.UnsupportedCard, card.Source, $"{card.Label} refers to a card that is left out");
        }
    }
}
